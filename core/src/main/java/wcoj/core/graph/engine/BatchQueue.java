package wcoj.core.graph.engine;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.BatchSource;

/**
 * The rows of a join or of a search for paths, a batch at a time, found by the reader's thread and by helpers. A thread takes a paused search,
 * runs it for one batch, and puts it back. When enough batches wait, the helpers leave, so a slow reader holds no
 * thread.
 */
final class BatchQueue<B> implements Supplier<@Nullable B> {
    /** Batches start small, so that the first row and a small limit come soon. */
    private static final int FIRST_ROWS = 8;

    static final int MAX_ROWS = 1024;
    private static final int WAITING_PER_HELPER = 4;

    /** A batch that has some rows is handed over after this many steps, full or not. */
    private static final long STEPS_PER_BATCH = 200_000;

    private final Execution execution;
    private final ToIntFunction<B> size;
    private final long batchBytes;
    private final Supplier<BatchSource<B>> searches;
    private final Queue<BatchSource<B>> paused = new ArrayDeque<>();
    private final Queue<B> ready = new ArrayDeque<>();
    private int unfinished = 1;
    private int capacity = FIRST_ROWS;
    private boolean recruited;

    /** Helpers that were asked for and have not left. */
    private int helpers;

    /** @param batchBytes what a batch of {@link #MAX_ROWS} takes */
    BatchQueue(Execution execution, Supplier<BatchSource<B>> searches, ToIntFunction<B> size, long batchBytes) {
        this.execution = execution;
        this.size = size;
        this.batchBytes = batchBytes;
        this.searches = searches;
        paused.add(searches.get());
    }

    /**
     * If the run has an allowance, finds the first {@code rows} rows, or all, ahead of their reader, and then lifts it.
     *
     * @throws Execution.AllowanceSpent if that takes too many steps, or more than {@code atMost} rows would have to wait
     */
    void passTrial(long rows, int atMost) {
        if (execution.hasAllowance() && !prefetch(rows, atMost)) {
            throw new Execution.AllowanceSpent();
        }
        execution.liftAllowance();
    }

    private boolean prefetch(long rows, int atMost) {
        long found = 0;
        for (BatchSource<B> search = take(); search != null && found <= atMost; search = take()) {
            found += fill(search);
            if (found >= rows) {
                return true;
            }
        }
        return unfinished == 0;
    }

    @Override
    public @Nullable B get() {
        execution.adoptCaller();
        execution.poll();
        for (int waits = 0; ; ) {
            BatchSource<B> search;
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
                recruit(search.steps());
            }
        }
    }

    private synchronized void recruit(long steps) {
        if (!recruited && unfinished > 0 && execution.helpers() > 0 && execution.deservesHelp(steps)) {
            recruited = true;
            execution.charge((WAITING_PER_HELPER + 1L) * execution.helpers() * batchBytes);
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
            BatchSource<B> search;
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

    private synchronized @Nullable BatchSource<B> take() {
        return paused.poll();
    }

    /** Runs a search for one batch, hands both back, and returns the number of rows. */
    private int fill(BatchSource<B> search) {
        int asked = capacity();
        B batch = search.fill(asked, STEPS_PER_BATCH);
        int rows = size.applyAsInt(batch);
        synchronized (this) {
            if (rows > 0) {
                ready.add(batch);
            }
            if (rows == asked) {
                capacity = Math.min(MAX_ROWS, 2 * capacity);
            }
            if (search.isDone()) {
                unfinished--;
            } else {
                paused.add(search);
            }
        }
        return rows;
    }

    private synchronized int capacity() {
        return capacity;
    }
}
