package wcoj.core.graph.intersect;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/** Marks that hold a weight, at 8 bytes per node of the graph. They can also add lists up. */
final class WeightMarks extends Marks {
    /** Below this, no sum of weights times multiplicities leaves a {@code long}. */
    private static final int SAFE_BITS = 31;

    private final long[] weights;
    private final SortedRun run;

    /**
     * The bitwise or of the marked weights, which bounds them. {@link #increment} leaves it alone: a weight gets at
     * most one increment for each node of the graph, which stays within the safe bits.
     */
    private long magnitude;

    WeightMarks(Frame frame, SortedRun run) {
        this.run = run;
        frame.meter.charge((long) Long.BYTES * frame.nodeLimit);
        weights = new long[frame.nodeLimit];
    }

    @Override
    void mark() {
        for (int at = run.from; at < run.to; at++) {
            weights[run.nodes[at]] = run.weight(at);
            magnitude |= run.weight(at);
        }
    }

    @Override
    void unmark() {
        int[] nodes = run.nodes;
        for (int at = run.from, end = run.to; at < end; at++) {
            weights[nodes[at]] = 0;
        }
        magnitude = 0;
    }

    @Override
    boolean isSafe() {
        return magnitude >>> SAFE_BITS == 0;
    }

    /** Adds {@code factor} times each weight of {@code list}, and appends its nodes to the run, new or not. */
    void add(SortedRun list, long factor) {
        for (int at = list.from; at < list.to; at++) {
            int node = list.nodes[at];
            run.nodes[run.to++] = node;
            weights[node] = Saturating.add(weights[node], Saturating.multiply(factor, list.weight(at)));
            magnitude |= weights[node];
        }
    }

    /**
     * Adds 1 for each node from {@code lowest} up, reading from the top down. To append only the new nodes would make
     * the address of each store wait for a load, which takes longer than clearing the repeated ones.
     */
    void increment(int[] list, int from, int to, int lowest) {
        int[] nodes = run.nodes;
        int size = run.to;
        for (int at = to - 1; at >= from && list[at] >= lowest; at--) {
            weights[list[at]]++;
            nodes[size++] = list[at];
        }
        run.to = size;
    }

    /** Leaves each node in the run once. A weight is complemented while its node has been seen. */
    void dropRepeats() {
        int[] nodes = run.nodes;
        int size = 0;
        for (int at = 0; at < run.to; at++) {
            if (weights[nodes[at]] > 0) {
                weights[nodes[at]] = ~weights[nodes[at]];
                nodes[size++] = nodes[at];
            }
        }
        run.to = size;
        for (int at = 0; at < size; at++) {
            weights[nodes[at]] = ~weights[nodes[at]];
        }
    }

    /** Leaves each node in the run once, with the weight that was added up, and clears the marks. */
    void drain() {
        int[] nodes = run.nodes;
        long[] into = requireNonNull(run.weights);
        int size = 0;
        for (int at = 0, end = run.to; at < end; at++) {
            int node = nodes[at];
            long weight = weights[node];
            weights[node] = 0;
            nodes[size] = node;
            into[size] = weight;
            size += 1 - isZero(weight);
        }
        run.to = size;
        magnitude = 0;
    }

    long weightOf(int node) {
        return weights[node];
    }

    /** Makes the run sorted and distinct again, with the weights that were added up. */
    void gather() {
        dropRepeats();
        Arrays.sort(run.nodes, 0, run.to);
        long[] into = requireNonNull(run.weights);
        for (int at = 0; at < run.to; at++) {
            into[at] = weights[run.nodes[at]];
        }
    }

    @Override
    long count(int[] page, ListReader list) {
        int[] starts = list.starts();
        if (starts == null) {
            return probe(page, list.from, list.to);
        }
        long total = 0;
        for (int at = list.from, end = list.to; at < end; at++) {
            total += weights[page[at]] * (starts[at + 1] - starts[at]);
        }
        return total;
    }

    @Override
    long probe(int[] list, int from, int to) {
        long[] marks = weights;
        long total = 0;
        int at = from;
        for (; to - at > 4; at += 4) {
            total += marks[list[at]] + marks[list[at + 1]] + marks[list[at + 2]] + marks[list[at + 3]];
        }
        // Each mask is all ones for a position before the end, and else 0.
        total += (marks[list[at]] & (at - to) >> 31) + (marks[list[at + 1]] & (at + 1 - to) >> 31);
        return total + (marks[list[at + 2]] & (at + 2 - to) >> 31) + (marks[list[at + 3]] & (at + 3 - to) >> 31);
    }

    @Override
    void collect(int[] page, ListReader list, SortedRun into) {
        int[] starts = list.starts();
        int[] nodes = into.nodes;
        long[] products = requireNonNull(into.weights);
        int size = 0;
        for (int at = list.from, end = list.to; at < end; at++) {
            long weight = weights[page[at]];
            nodes[size] = page[at];
            products[size] = starts == null ? weight : weight * (starts[at + 1] - starts[at]);
            size += 1 - isZero(weight);
        }
        into.to = size;
    }

    /** 1 or 0, without a branch: of the weights, which are never negative, only 0 has a negative predecessor. */
    private static int isZero(long weight) {
        return (int) ((weight - 1) >>> 63);
    }
}
