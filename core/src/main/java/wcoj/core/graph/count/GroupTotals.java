package wcoj.core.graph.count;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.plan.Keys;

/**
 * The signed totals of the groups of one root, by the node of {@link Keys#second}: a dense counter in place of a hash
 * table. Takes 9 bytes for each node of the graph, and up to 8 for each group.
 */
final class GroupTotals {
    private final Meter meter;
    private final long[] totals;
    private final byte[] seen;

    /** Masks a node to its place. Without a second key there is one group, and so one place. */
    private final int mask;

    private int[] nodes = IntArrays.EMPTY_ARRAY;
    private int size;
    /** No total of this root is larger in size. The nodes of one batch differ, so a batch adds its largest value. */
    private long bound;

    GroupTotals(boolean byNode, int nodeLimit, Meter meter) {
        this.meter = meter;
        int places = byNode ? nodeLimit : 1;
        meter.charge((Long.BYTES + 1L) * places);
        totals = new long[places];
        seen = new byte[places];
        mask = byNode ? -1 : 0;
    }

    /** Adds {@code coefficient} times each value. If the caller keeps the values {@code apart}, it only notes the groups. */
    void add(long coefficient, boolean apart, int[] groups, int from, int count, long[] values) {
        if (size + count >= nodes.length) {
            meter.charge(Integer.BYTES * (2L * (size + count) - nodes.length));
            nodes = Arrays.copyOf(nodes, 2 * (size + count));
        }
        int[] listed = nodes;
        int end = size;
        long magnitude = 0;
        for (int i = 0; i < count; i++) {
            magnitude |= values[i];
        }
        bound = Saturating.add(bound, Saturating.multiply(magnitude, Math.abs(coefficient)));
        for (int i = 0; i < count; i++) {
            int node = groups[from + i] & mask;
            // A node is always written, and kept only if it is new and has a value.
            int counts = (int) (-values[i] >>> 63);
            listed[end] = node;
            end += counts & ~seen[node];
            seen[node] |= (byte) counts;
            totals[node] += apart ? 0 : coefficient * values[i];
        }
        size = end;
    }

    /** Whether the totals of this root, with the terms on the way to them, may not fit in 64 bits. */
    boolean hasOverflow() {
        return bound == Saturating.OVERFLOW;
    }

    int size() {
        return size;
    }

    int node(int index) {
        return nodes[index];
    }

    /** Returns the total of a group, and clears it. */
    long take(int node) {
        long total = totals[node];
        totals[node] = 0;
        seen[node] = 0;
        return total;
    }

    /** Starts the next root. Every group must have been taken. */
    void reset() {
        size = 0;
        bound = 0;
    }
}
