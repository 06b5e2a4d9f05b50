package wcoj.core.graph.join;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Deals the nodes of the first variable out to the threads of a join, one range, or morsel, at a time. Ranges start at
 * one node and grow, because the cache numbers hubs first and a few of them may hold most of the work.
 */
public final class Morsels {
    private static final int GROWTH = 32;
    private static final int MAX_SIZE = 2048;

    private final AtomicInteger next = new AtomicInteger();

    /**
     * Takes the range from the returned node up to its {@link #end}.
     *
     * @param atLeast lets the caller skip ahead: it has found no candidate between the end of its last range and this
     *     node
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
