package wcoj.core.intersect;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/**
 * A run spread over an array with a place for every node, so that another list meets it with one load per element and
 * no branch. Takes a byte per node of the graph, or eight with weights.
 */
final class Marks {
    /** Below this, no sum of weights times multiplicities leaves a {@code long}. */
    private static final int SAFE_WEIGHT_BITS = 31;

    private final boolean weighted;
    private final byte[] present;
    private final long[] weights;

    /** The bitwise or of the marked weights. */
    private long magnitude;

    Marks(Frame frame, boolean weighted) {
        frame.meter.charge((long) frame.nodeLimit * (weighted ? Long.BYTES : 1));
        this.weighted = weighted;
        present = weighted ? ByteArrays.EMPTY_ARRAY : new byte[frame.nodeLimit];
        weights = weighted ? new long[frame.nodeLimit] : LongArrays.EMPTY_ARRAY;
    }

    /** Whether {@link #count} and {@link #collect} cannot overflow. */
    boolean isSafe() {
        return magnitude >>> SAFE_WEIGHT_BITS == 0;
    }

    void mark(Run run) {
        int[] nodes = run.nodes;
        if (weighted) {
            for (int at = run.from; at < run.to; at++) {
                weights[nodes[at]] = run.weight(at);
                magnitude |= run.weight(at);
            }
        } else {
            for (int at = run.from; at < run.to; at++) {
                present[nodes[at]] = 1;
            }
        }
    }

    void unmark(Run run) {
        int[] nodes = run.nodes;
        if (weighted) {
            for (int at = run.from; at < run.to; at++) {
                weights[nodes[at]] = 0;
            }
            magnitude = 0;
        } else {
            for (int at = run.from; at < run.to; at++) {
                present[nodes[at]] = 0;
            }
        }
    }

    /** Adds {@code factor} times each weight of {@code list}, and appends the newly marked nodes to {@code marked}. */
    void add(Run list, long factor, Run marked) {
        int[] nodes = list.nodes;
        int[] fresh = marked.nodes;
        int size = marked.to;
        long bits = magnitude;
        boolean plain = list.starts == null && list.weights == null;
        for (int at = list.from, end = list.to; at < end; at++) {
            int node = nodes[at];
            long old = weights[node];
            long sum = Saturating.add(old, plain ? factor : Saturating.multiply(factor, list.weight(at)));
            weights[node] = sum;
            bits |= sum;
            fresh[size] = node;
            size += (int) ((old - 1) >>> 63);
        }
        magnitude = bits;
        marked.to = size;
    }

    /** Copies the weights of the marked nodes into their run. */
    void gather(Run marked) {
        long[] into = requireNonNull(marked.weights);
        for (int at = marked.from; at < marked.to; at++) {
            into[at] = weights[marked.nodes[at]];
        }
    }

    /** The sum, over a list, of the marked weight times the multiplicity. */
    long count(int[] list, int from, int to, int @Nullable [] starts) {
        if (starts != null) {
            return countParallel(list, from, to, starts);
        }
        if (weighted) {
            long total = 0;
            for (int at = from; at < to; at++) {
                total += weights[list[at]];
            }
            return total;
        }
        int total = 0;
        for (int at = from; at < to; at++) {
            total += present[list[at]];
        }
        return total;
    }

    private long countParallel(int[] list, int from, int to, int[] starts) {
        long total = 0;
        for (int at = from; at < to; at++) {
            total += weight(list[at]) * (starts[at + 1] - starts[at]);
        }
        return total;
    }

    /** Fills an empty run with the marked nodes of a list. Each is written, and kept only if it is marked. */
    void collect(int[] list, int from, int to, int @Nullable [] starts, Run into) {
        int[] nodes = into.nodes;
        long[] products = into.weights;
        int size = 0;
        if (products == null) {
            for (int at = from; at < to; at++) {
                nodes[size] = list[at];
                size += present[list[at]];
            }
        } else {
            for (int at = from; at < to; at++) {
                long weight = weight(list[at]);
                nodes[size] = list[at];
                products[size] = starts == null ? weight : weight * (starts[at + 1] - starts[at]);
                size += (int) (-weight >>> 63);
            }
        }
        into.to = size;
    }

    private long weight(int node) {
        return weighted ? weights[node] : present[node];
    }
}
