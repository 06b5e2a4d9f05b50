package wcoj.mirror.lifecycle;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.store.index.GraphIndex;
import wcoj.mirror.host.Scan;
import wcoj.mirror.host.Store;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Background;
import wcoj.mirror.replica.Setback;
import wcoj.mirror.replica.Stage;

/**
 * Makes an attempt's index, from the saved file or from a scan. The scan may see any part of the commits that overlap
 * it. Those are in the attempt's backlog, and applying them afterwards sets right every id that they touch.
 */
final class Build {
    private static final Duration POLL = Duration.ofMillis(5);
    private static final int PROGRESS_MASK = 4095;
    private static final double MAX_PROGRESS = 0.99;

    private final Attempt attempt;
    private final Store store;
    private final BooleanSupplier stopping;
    private Stage stage = Stage.SCAN;

    /** An index that holds every commit up to {@code transaction}. */
    record Result(GraphIndex index, long transaction) implements AutoCloseable {
        @Override
        public void close() {
            index.close();
        }
    }

    Build(Attempt attempt, BooleanSupplier stopping) {
        this.attempt = attempt;
        this.store = attempt.store;
        this.stopping = stopping;
    }

    /** @param saved what the file must match, or null if it is not worth a look */
    Result run(MirrorFile file, MirrorFile.@Nullable Expected saved, long budgetBytes) {
        if (saved != null) {
            begin(Stage.LOAD);
            GraphIndex loaded = file.load(saved, attempt.account);
            if (loaded != null) {
                attempt.markExact();
                return new Result(loaded, saved.identity().transaction());
            }
        }
        stage = Stage.SCAN;
        // Later commits are sure to reach the backlog, which exists already. Earlier ones must be in the store.
        long base = store.lastCommitted();
        while (!store.isAvailable() || store.gapFreeClosed() < base) {
            check();
            Background.pause(POLL);
        }
        long required = store.estimate(budgetBytes).requiredBytes();
        if (required > attempt.account.room()) {
            throw new OverBudgetException(required, attempt.account.room());
        }
        begin(Stage.SCAN);
        try (GraphIndex.Builder builder = GraphIndex.builder(attempt.account)) {
            scanInto(builder);
            begin(Stage.BUILD);
            return new Result(builder.build(this::check), base);
        }
    }

    /** The stage that it is in, or came to last. */
    Stage stage() {
        return stage;
    }

    private void scanInto(GraphIndex.Builder builder) {
        try (Scan scan = store.scan(this::check)) {
            double total = Math.max(1, scan.nodeCount() + scan.relationshipCount());
            scan.forEachNode((node, labels) -> {
                builder.addNode(node);
                for (int label : labels) {
                    builder.addLabel(node, label);
                }
                report(scan, total);
            });
            scan.forEachEdge((id, source, type, target) -> {
                builder.addEdge(id, source, type, target);
                report(scan, total);
            });
        }
        attempt.progress(MAX_PROGRESS);
    }

    private void report(Scan scan, double total) {
        if ((scan.records() & PROGRESS_MASK) == 0) {
            attempt.progress(Math.min(MAX_PROGRESS, scan.records() / total));
        }
    }

    private void begin(Stage next) {
        stage = next;
        attempt.begin(next);
        check();
    }

    private void check() {
        if (stopping.getAsBoolean()) {
            attempt.overrule(Setback.STOPPED);
        }
        attempt.checkAlive();
    }
}
