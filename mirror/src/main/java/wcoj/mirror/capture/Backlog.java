package wcoj.mirror.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Commits on their way into the index. They arrive in any order from any thread, without a lock, and leave in the order
 * of their ids, never past a gap, through one thread at a time.
 */
public final class Backlog {
    private final long limit;
    private final AtomicLong bytes = new AtomicLong();
    private final Queue<Commit> arrived = new ConcurrentLinkedQueue<>();
    private final Queue<Commit> ordered = new PriorityQueue<>(Comparator.comparingLong(Commit::id));

    public Backlog(long limit) {
        this.limit = limit;
    }

    public long bytes() {
        return bytes.get();
    }

    public boolean hasRoomFor(long size) {
        return size <= limit - bytes.get();
    }

    /** Returns false if there is no room. The backlog then has a gap for ever. */
    public boolean offer(Commit commit) {
        long size = commit.delta().bytes();
        if (bytes.addAndGet(size) > limit) {
            bytes.addAndGet(-size);
            return false;
        }
        return arrived.add(commit);
    }

    /** Removes the unbroken run of commits that follows {@code last}, and drops any up to it. */
    public List<Commit> takeAfter(long last) {
        for (Commit commit = arrived.poll(); commit != null; commit = arrived.poll()) {
            ordered.add(commit);
        }
        List<Commit> run = new ArrayList<>();
        while (!ordered.isEmpty() && ordered.element().id() <= last + run.size() + 1) {
            Commit commit = ordered.remove();
            bytes.addAndGet(-commit.delta().bytes());
            if (commit.id() > last) {
                run.add(commit);
            }
        }
        return run;
    }

    public void clear() {
        arrived.clear();
        ordered.clear();
    }
}
