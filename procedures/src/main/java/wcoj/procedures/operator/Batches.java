package wcoj.procedures.operator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import wcoj.mirror.host.Caller;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;

/** Cuts an input into batches. They start small, so that the first rows come soon, and grow up to a bounded memory. */
final class Batches implements Cursor<Batch> {
    /** What a batch may hold, and so may the results that are kept for one. */
    static final long MAX_BYTES = 2 << 20;

    private static final int FIRST_ROWS = 32;
    private static final int MAX_ROWS = 1 << 16;

    private final Cursor<Row> input;
    private final Correlation correlation;
    private final Predicate<Row> needsRun;
    private final Caller caller;
    private final Charge charge;
    private final RowBuffer current;
    private final Deque<Row> returned = new ArrayDeque<>();
    private int size;
    private int successes;
    private int patience = 1;
    private boolean ended;

    Batches(Cursor<Row> input, Correlation correlation, Predicate<Row> needsRun, Host host) {
        this.input = input;
        this.correlation = correlation;
        this.needsRun = needsRun;
        this.caller = host.caller();
        this.charge = host.newCharge();
        this.current = new RowBuffer(charge);
        this.size = correlation.drains() ? MAX_ROWS : FIRST_ROWS;
    }

    /** The batch before it is no longer valid. */
    @Override
    public @Nullable Batch next() {
        caller.checkCancelled();
        current.clear();
        Batch batch = new Batch(current.rows());
        Map<Key, Integer> places = new HashMap<>();
        while (batch.rows.size() < size && (batch.rows.size() < FIRST_ROWS || current.bytes() < MAX_BYTES)) {
            Row row = nextRow();
            if (row == null) {
                break;
            }
            int fresh = batch.arguments.size();
            int argument = !needsRun.test(row)
                    ? -1
                    : correlation.sharesRuns()
                            ? places.computeIfAbsent(Key.ofIdentity(row, correlation.slots()), key -> fresh)
                            : fresh;
            if (argument > 0 && correlation.oneAtATime()) {
                returned.addFirst(row);
                break;
            }
            current.add(row);
            batch.assign(argument);
        }
        if (++successes >= patience) {
            successes = 0;
            size = Math.min(MAX_ROWS, (patience == 1 ? 8 : 2) * size);
        }
        return batch.rows.isEmpty() ? null : batch;
    }

    /** Takes back a batch of two rows or more that gave too much. The next ones are smaller, and grow more slowly. */
    void retrySmaller(Batch batch) {
        for (int row = batch.rows.size() - 1; row >= 0; row--) {
            returned.addFirst(batch.rows.get(row));
        }
        size = Math.max(1, batch.rows.size() / 4);
        successes = 0;
        patience = Math.min(64, 2 * patience);
    }

    /** Whether it is known that no batch follows. */
    boolean hasEnded() {
        return ended && returned.isEmpty();
    }

    private @Nullable Row nextRow() {
        Row row = !returned.isEmpty() ? returned.poll() : ended ? null : input.next();
        ended |= row == null;
        return row;
    }

    @Override
    public void close() {
        try {
            input.close();
        } finally {
            charge.release();
        }
    }
}
