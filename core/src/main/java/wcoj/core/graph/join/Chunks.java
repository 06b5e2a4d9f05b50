package wcoj.core.graph.join;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Deals the nodes of the first variable out to the threads of a join, a range at a time as they come for more. Ranges
 * start at one node and grow, because the cache numbers hubs first and a few of them may hold most of the work.
 */
public final class Chunks {
    private static final int GROWTH = 32;
    private static final int MAX_SIZE = 2048;

    private final AtomicInteger next = new AtomicInteger();

    /**
     * Takes the range from the returned node up to its {@link #end}.
     *
     * @param atLeast the caller found that no node from the end of its last range up to this one is of use
     */
    public int claim(int atLeast) {
        while (true) {
            int seen = next.get();
            int start = Math.max(seen, atLeast);
            if (next.compareAndSet(seen, end(start))) {
                return start;
            }
        }
    }

    public static int end(int start) {
        return (int) Math.min(Integer.MAX_VALUE, start + 1L + Math.min(MAX_SIZE, start / GROWTH));
    }
}
