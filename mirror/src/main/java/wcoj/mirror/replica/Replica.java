package wcoj.mirror.replica;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Matcher;
import wcoj.core.graph.engine.Workers;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;
import wcoj.mirror.capture.Commit;
import wcoj.mirror.host.Store;

/**
 * A built index, and the one path on which commits enter it.
 *
 * <p>Small commits wake no thread. The supervisor applies them in batches as its clock ticks, and a reader that comes
 * sooner applies them itself, which costs it less than a hand-over would. Readers of a current replica take no lock.
 */
public final class Replica implements AutoCloseable {
    /** What a reader applies itself: a few milliseconds of work. */
    static final long SMALL_BACKLOG_BYTES = 64 << 10;

    private static final long MIN_PAUSE_NANOS = 20_000;
    private static final long MAX_PAUSE_NANOS = 2_000_000;

    public final Attempt attempt;
    public final Matcher matcher;
    public final ColumnCache columns;

    private final GraphIndex index;
    private final Merger merger;
    private final ReentrantLock writing = new ReentrantLock();
    private final List<Consumer<Commit>> taps = new ArrayList<>();
    private volatile Published published;
    private boolean closed;

    /** The index holds every commit up to {@code transaction}, and any part of later ones. */
    public Replica(Attempt attempt, GraphIndex index, long transaction, Workers workers) {
        this.attempt = attempt;
        this.index = index;
        matcher = new Matcher(index, workers);
        columns = new ColumnCache(this);
        published = new Published(transaction, index.snapshot(), Map.of());
        merger = new Merger(attempt, index, () -> {
            update(current -> current.with(index.snapshot()));
            matcher.refreshCaches();
        });
    }

    public Published published() {
        return published;
    }

    /** Applies what has arrived, and returns whether there was anything. A fault ends the attempt. */
    public boolean catchUp() {
        writing.lock();
        try {
            if (closed || attempt.setback() != null) {
                return false;
            }
            List<Commit> commits = attempt.backlog.takeAfter(published.transaction());
            if (commits.isEmpty() && isNextCommitOver()) {
                // A commit of this server's was reported before its transaction ended, so by now it has arrived.
                commits = attempt.backlog.takeAfter(published.transaction());
                if (commits.isEmpty()) {
                    attempt.end(Setback.ELSEWHERE);
                }
            }
            if (commits.isEmpty()) {
                published = columns.withoutEvicted(published);
                return false;
            }
            apply(commits);
            return true;
        } catch (RuntimeException | Error e) {
            attempt.end(Setback.of(Stage.APPLY, e));
            return false;
        } finally {
            writing.unlock();
        }
    }

    /** Whether the commit after the published one is in the store, and no transaction is still to report it. */
    private boolean isNextCommitOver() {
        Store store = attempt.store;
        return store.highestClosed() > published.transaction()
                && store.gapFreeClosed() > published.transaction()
                && !store.hasClosingTransaction();
    }

    private void apply(List<Commit> commits) {
        attempt.begin(Stage.APPLY);
        Changes changes = new Changes();
        for (Commit commit : commits) {
            commit.delta().appendTo(changes);
            taps.forEach(tap -> tap.accept(commit));
        }
        if (changes.size() > 0) {
            index.apply(changes);
        }
        long last = commits.get(commits.size() - 1).id();
        Published before = published;
        published = new Published(last, index.snapshot(), columns.after(before, commits));
        attempt.passOn(before, commits);
        if (index.needsMerge()) {
            merger.request();
        }
    }

    /** Merges whatever is pending, which is worth it when commits have paused: the Ring is ten times smaller. */
    public void settle() {
        if (published.snapshot().pendingChanges() > 0) {
            merger.request();
        }
    }

    /**
     * Waits for a state that holds the transaction.
     *
     * @param check throws to stop the waiting
     * @return null if patience runs out, or the attempt ends
     */
    @Nullable
    public Published reach(long transaction, Duration patience, Runnable check) {
        long start = System.nanoTime();
        for (long pause = MIN_PAUSE_NANOS; ; pause = Math.min(2 * pause, MAX_PAUSE_NANOS)) {
            if (published.transaction() < transaction) {
                help();
            }
            Published current = published;
            if (attempt.setback() != null) {
                return null;
            }
            if (current.transaction() >= transaction) {
                return current;
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                return null;
            }
            check.run();
            LockSupport.parkNanos(pause);
        }
    }

    private void help() {
        if (attempt.backlog.bytes() > SMALL_BACKLOG_BYTES) {
            attempt.wakeSupervisor();
        } else if (writing.tryLock()) {
            try {
                catchUp();
            } finally {
                writing.unlock();
            }
        }
    }

    /** Changes the published state between two batches of commits. */
    public void update(UnaryOperator<Published> change) {
        writing.lock();
        try {
            // After a fault the index may hold part of a batch.
            if (attempt.setback() == null) {
                published = change.apply(published);
            }
        } finally {
            writing.unlock();
        }
    }

    /** Passes on each commit after the returned state as it is applied, until {@link #untap}. */
    Published tap(Consumer<Commit> tap) {
        writing.lock();
        try {
            taps.add(tap);
            return published;
        } finally {
            writing.unlock();
        }
    }

    void untap(Consumer<Commit> tap) {
        writing.lock();
        try {
            taps.remove(tap);
        } finally {
            writing.unlock();
        }
    }

    /** Returns when no thread will write to the index any more. */
    @Override
    public void close() {
        writing.lock();
        try {
            closed = true;
        } finally {
            writing.unlock();
        }
        merger.close();
    }
}
