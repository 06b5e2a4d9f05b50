package wcoj.core.graph.engine;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.Search;

/**
 * The rows of a join, a batch at a time, found by the reader and by helpers. A search belongs to whoever takes it from
 * the shelf for one batch. When enough batches wait, helpers put theirs back and leave: a slow reader holds no thread.
 */
final class Batches implements Supplier<@Nullable Rows> {
    /** Batches start small, so that the first row and a small limit come soon. */
    private static final int FIRST_ROWS = 8;

    private static final int MAX_ROWS = 1024;
    private static final int WAITING_PER_HELPER = 4;

    /** A batch that has some rows is handed over after this many steps, full or not. */
    private static final long STEPS_PER_BATCH = 200_000;

    private final Execution execution;
    private final Columns columns;
    private final Supplier<Search> searches;
    private final Queue<Search> shelf = new ArrayDeque<>();
    private final Queue<Rows> ready = new ArrayDeque<>();
    private int unfinished = 1;
    private int capacity = FIRST_ROWS;
    private boolean recruited;

    /** Helpers that were asked for and have not left. */
    private int helpers;

    Batches(Execution execution, Columns columns, Supplier<Search> searches) {
        this.execution = execution;
        this.columns = columns;
        this.searches = searches;
        shelf.add(searches.get());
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
    public @Nullable Rows get() {
        execution.adoptCaller();
        execution.poll();
        for (int waits = 0; ; ) {
            Search search;
            synchronized (this) {
                if (!ready.isEmpty() || unfinished == 0) {
                    callHelpers();
                    return ready.poll();
                }
                search = shelf.poll();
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
            execution.charge((WAITING_PER_HELPER + 1L) * execution.helpers() * Rows.bytes(columns.width(), MAX_ROWS));
            for (int i = 0; i < execution.helpers(); i++) {
                shelf.add(searches.get());
                unfinished++;
            }
        }
        callHelpers();
    }

    /** Waits until half the batches are read, so that a helper comes for several. */
    private void callHelpers() {
        int wanted = recruited && 2 * ready.size() <= maxWaiting() ? Math.min(execution.helpers(), shelf.size()) : 0;
        for (; helpers < wanted; helpers++) {
            execution.offer(this::help);
        }
    }

    private void help() {
        while (true) {
            Search search;
            synchronized (this) {
                search = ready.size() < maxWaiting() && !execution.isStopped() ? shelf.poll() : null;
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
        return shelf.poll();
    }

    /** Runs a search for one batch, hands both back, and returns the number of rows. */
    private int fill(Search search) {
        Rows rows = new Rows(columns.width(), capacity());
        long until = search.frame().meter.steps() + STEPS_PER_BATCH;
        Search.Outcome outcome = Search.Outcome.MATCH;
        while (!rows.isFull() && (outcome = search.next(until)) == Search.Outcome.MATCH) {
            rows.add(search.frame(), columns, search.weight());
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
                shelf.add(search);
            }
        }
        return rows.size;
    }

    private synchronized int capacity() {
        return capacity;
    }
}
