package wcoj.core.graph.intersect;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.structure.trie.SortedInts;

/**
 * Sorted nodes with positive weights, at the positions {@code [from, to)} of an array: a view of a cached list, or the
 * contents of its own buffer. It is reused, so that inner loops allocate nothing.
 */
public final class SortedRun {
    public int[] nodes = IntArrays.EMPTY_ARRAY;
    public int from;
    public int to;

    /** The weights of a view, as {@link wcoj.core.graph.cache.AdjacencyArray#starts}. */
    int @Nullable [] starts;

    /** The weights of a buffer. If both are null, every weight is 1. */
    long @Nullable [] weights;

    private int[] nodeBuffer = IntArrays.EMPTY_ARRAY;
    private long[] weightBuffer = LongArrays.EMPTY_ARRAY;

    public int size() {
        return to - from;
    }

    public boolean isUnweighted() {
        return weights == null && starts == null;
    }

    public long weight(int position) {
        if (weights != null) {
            return weights[position];
        }
        return starts == null ? 1 : starts[position + 1] - starts[position];
    }

    public long totalWeight() {
        if (weights == null) {
            return starts == null ? size() : starts[to] - starts[from];
        }
        long total = 0;
        for (int at = from; at < to; at++) {
            total = Saturating.add(total, weights[at]);
        }
        return total;
    }

    /** Drops the nodes that are not above {@code node}. */
    void keepAbove(int node) {
        from = SortedInts.lowerBound(nodes, from, to, node + 1);
    }

    /** Drops the nodes that are not below {@code node}. */
    void keepBelow(int node) {
        to = SortedInts.lowerBound(nodes, from, to, node);
    }

    void view(SortedRun other) {
        nodes = other.nodes;
        from = other.from;
        to = other.to;
        starts = other.starts;
        weights = other.weights;
    }

    /** Empties the run, and lets it hold up to {@code capacity} nodes of its own. */
    void clear(int capacity, boolean weighted, Meter meter) {
        from = 0;
        to = 0;
        reserve(capacity, weighted, meter);
    }

    /** Makes room in the buffer, keeping what it holds. One spare place lets a kernel write before it decides. */
    void reserve(int capacity, boolean weighted, Meter meter) {
        if (nodeBuffer.length <= capacity) {
            int length = Math.max(capacity + 1, 2 * nodeBuffer.length);
            meter.charge((long) (length - nodeBuffer.length) * (Integer.BYTES + (weighted ? Long.BYTES : 0)));
            nodeBuffer = Arrays.copyOf(nodeBuffer, length);
            weightBuffer = weighted ? new long[length] : weightBuffer;
        }
        // A store of a reference costs a barrier of the collector's, so it is not repeated.
        if (nodes != nodeBuffer) {
            nodes = nodeBuffer;
            weights = weighted ? weightBuffer : null;
        }
    }

    void append(int node, long weight) {
        if (weights != null) {
            weights[to] = weight;
        }
        nodes[to++] = node;
    }

    /** Takes the nodes of another run into its own buffer. */
    void copy(SortedRun other, boolean weighted, Meter meter) {
        clear(other.size(), weighted, meter);
        to = other.size();
        meter.add(to);
        System.arraycopy(other.nodes, other.from, nodes, 0, to);
        long[] own = weights;
        for (int at = 0; own != null && at < to; at++) {
            own[at] = other.weight(other.from + at);
        }
    }

    /** Drops from its own buffer the nodes that are not in a set. A node is always written, and kept only if it is. */
    void retain(NodeBits set) {
        int size = 0;
        for (int at = 0; at < to; at++) {
            int node = nodes[at];
            move(at, size);
            size += (int) (set.word(node >>> 6) >>> node) & 1;
        }
        to = size;
    }

    /** The same for the nodes whose rank is not from {@code lowest} to {@code highest}. */
    void retain(long[] ranks, long lowest, long highest) {
        int size = 0;
        for (int at = 0; at < to; at++) {
            long rank = ranks[nodes[at]];
            move(at, size);
            // Both differences are positive only for a rank within the bounds.
            size += (int) (~((rank - lowest) | (highest - rank)) >>> 63);
        }
        to = size;
    }

    private void move(int position, int target) {
        nodes[target] = nodes[position];
        if (weights != null) {
            weights[target] = weights[position];
        }
    }
}
