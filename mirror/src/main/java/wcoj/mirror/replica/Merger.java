package wcoj.mirror.replica;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.store.index.GraphIndex;

/** Merges pending changes into the Ring on a thread of its own, so that commits are applied meanwhile. */
final class Merger implements AutoCloseable {
    private static final Duration WAIT_FOR_ROOM = Duration.ofSeconds(10);

    private final Attempt attempt;
    private final GraphIndex index;
    private final Runnable afterMerge;
    private final Background thread;
    private final AtomicBoolean requested = new AtomicBoolean();
    private volatile boolean closed;

    Merger(Attempt attempt, GraphIndex index, Runnable afterMerge) {
        this.attempt = attempt;
        this.index = index;
        this.afterMerge = afterMerge;
        thread = new Background("merge", attempt.store, this::run);
        thread.start();
    }

    /** Is ignored while a merge is under way. */
    void request() {
        if (requested.compareAndSet(false, true)) {
            thread.wake();
        }
    }

    private void run() {
        try {
            while (!closed) {
                if (requested.get() || index.needsMerge()) {
                    merge();
                    requested.set(false);
                } else {
                    LockSupport.park();
                }
            }
        } catch (RuntimeException | Error e) {
            if (!closed) {
                attempt.end(Setback.of(Stage.MERGE, e));
            }
        }
    }

    private void merge() {
        attempt.begin(Stage.MERGE);
        try {
            index.merge(() -> {
                if (closed) {
                    throw new CancellationException();
                }
            });
            afterMerge.run();
        } catch (OverBudgetException e) {
            // The index is as it was, and right. A rebuild would need more room still.
            Background.pause(WAIT_FOR_ROOM);
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.join();
    }
}
