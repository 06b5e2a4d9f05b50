package wcoj.core.graph.engine;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.Search;

/**
 * The rows of a join, a batch at a time, found by the reader's thread and by helpers. A thread takes a paused search,
 * runs it for one batch, and puts it back. When enough batches wait, the helpers leave, so a slow reader holds no
 * thread.
 */
final class BatchQueue implements Supplier<@Nullable RowBatch> {
    /** Batches start small, so that the first row and a small limit come soon. */
    private static final int FIRST_ROWS = 8;

    private static final int MAX_ROWS = 1024;
    private static final int WAITING_PER_HELPER = 4;

    /** A batch that has some rows is handed over after this many steps, full or not. */
    private static final long STEPS_PER_BATCH = 200_000;

    private final Execution execution;
    private final RowSchema schema;
    private final Supplier<Search> searches;
    private final Queue<Search> paused = new ArrayDeque<>();
    private final Queue<RowBatch> ready = new ArrayDeque<>();
    private int unfinished = 1;
    private int capacity = FIRST_ROWS;
    private boolean recruited;

    /** Helpers that were asked for and have not left. */
    private int helpers;

    BatchQueue(Execution execution, RowSchema schema, Supplier<Search> searches) {
        this.execution = execution;
        this.schema = schema;
        this.searches = searches;
        paused.add(searches.get());
    }

    /** Finds the first {@code rows} rows ahead of their reader. Returns whether that many, or all, are ready. */
    boolean prefetch(long rows, int atMost) {
        long found = 0;
        for (Search search = take(); search != null && found <= atMost; search = take()) {
            found += fill(search);
            if (found >= rows) {
                return true;
            }
        }
        return unfinished == 0;
    }

    @Override
    public @Nullable RowBatch get() {
        execution.adoptCaller();
        execution.poll();
        for (int waits = 0; ; ) {
            Search search;
            synchronized (this) {
                if (!ready.isEmpty() || unfinished == 0) {
                    callHelpers();
                    return ready.poll();
                }
                search = paused.poll();
            }
            if (search == null) {
                execution.pause(waits++);
            } else {
                fill(search);
                recruit(search.frame().meter.steps());
            }
        }
    }

    private synchronized void recruit(long steps) {
        if (!recruited && unfinished > 0 && execution.helpers() > 0 && execution.deservesHelp(steps)) {
            recruited = true;
            execution.charge(
                    (WAITING_PER_HELPER + 1L) * execution.helpers() * RowBatch.bytes(schema.width(), MAX_ROWS));
            for (int i = 0; i < execution.helpers(); i++) {
                paused.add(searches.get());
                unfinished++;
            }
        }
        callHelpers();
    }

    /** Calls helpers only once half the waiting batches are read, so that each has several batches to fill. */
    private void callHelpers() {
        int wanted = recruited && 2 * ready.size() <= maxWaiting() ? Math.min(execution.helpers(), paused.size()) : 0;
        for (; helpers < wanted; helpers++) {
            execution.offer(this::help);
        }
    }

    private void help() {
        while (true) {
            Search search;
            synchronized (this) {
                search = ready.size() < maxWaiting() && !execution.isStopped() ? paused.poll() : null;
                if (search == null) {
                    helpers--;
                    return;
                }
            }
            fill(search);
            execution.wakeCaller();
        }
    }

    private int maxWaiting() {
        return WAITING_PER_HELPER * execution.helpers();
    }

    private synchronized @Nullable Search take() {
        return paused.poll();
    }

    /** Runs a search for one batch, hands both back, and returns the number of rows. */
    private int fill(Search search) {
        RowBatch rows = new RowBatch(schema.width(), capacity());
        long until = search.frame().meter.steps() + STEPS_PER_BATCH;
        Search.Outcome outcome = Search.Outcome.MATCH;
        while (!rows.isFull() && (outcome = search.next(until)) == Search.Outcome.MATCH) {
            rows.add(search.frame(), schema, search.weight());
        }
        synchronized (this) {
            if (rows.size > 0) {
                ready.add(rows);
            }
            if (rows.isFull()) {
                capacity = Math.min(MAX_ROWS, 2 * capacity);
            }
            if (outcome == Search.Outcome.DONE) {
                unfinished--;
            } else {
                paused.add(search);
            }
        }
        return rows.size;
    }

    private synchronized int capacity() {
        return capacity;
    }
}
