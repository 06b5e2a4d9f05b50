package wcoj.core.graph.intersect;

import static wcoj.core.graph.cache.AdjacencyArray.BLOCK;

import org.jspecify.annotations.Nullable;
import wcoj.core.structure.trie.SortedInts;

/**
 * The ways to intersect lists, with the thresholds between them; {@link BitsetKernel} intersects bitsets. The
 * thresholds come from {@code KernelBenchmark}.
 */
public final class Kernels {
    /** A search by galloping costs about as much as probing this many elements: more with marks in L1 cache. */
    public static final int PROBES_PER_SEARCH = 48;

    /** Merging keeps up with galloping only while the longer run is less than this many times the shorter. */
    private static final int MAX_MERGE_RATIO = 2;

    /** What a search costs on average, in the steps of a meter. */
    private static final int STEPS_PER_SEARCH = 12;

    private Kernels() {}

    /**
     * Intersects two runs of which neither is marked. Appends the common nodes to {@code into}, if given, and returns
     * the sum of the products of their weights.
     */
    static long intersect(SortedRun first, SortedRun second, @Nullable SortedRun into, Meter meter) {
        SortedRun shorter = first.size() <= second.size() ? first : second;
        SortedRun longer = first.size() <= second.size() ? second : first;
        meter.add((long) STEPS_PER_SEARCH * shorter.size());
        if (longer.size() < (long) MAX_MERGE_RATIO * shorter.size()) {
            meter.use(Kernel.MERGE);
            return merge(shorter, longer, into);
        }
        meter.use(Kernel.GALLOP);
        return gallop(shorter, longer, into);
    }

    /** Takes time in the sum of the lengths. */
    public static long merge(SortedRun first, SortedRun second, @Nullable SortedRun into) {
        long total = 0;
        int left = first.from;
        int right = second.from;
        while (left < first.to && right < second.to) {
            int difference = first.nodes[left] - second.nodes[right];
            if (difference == 0) {
                total = Saturating.add(total, common(first, left, second, right, into));
            }
            // The smaller side moves on, or both; by sign, since a branch here is a coin toss.
            left += (difference - 1) >>> 31;
            right += ~difference >>> 31;
        }
        return total;
    }

    /** Takes O(s log(l / s)) steps for lengths s and l. */
    public static long gallop(SortedRun shorter, SortedRun longer, @Nullable SortedRun into) {
        long total = 0;
        int position = longer.from;
        for (int at = shorter.from; at < shorter.to && position < longer.to; at++) {
            position = SortedInts.gallop(longer.nodes, position, longer.to, shorter.nodes[at]);
            if (position < longer.to && longer.nodes[position] == shorter.nodes[at]) {
                total = Saturating.add(total, common(shorter, at, longer, position, into));
            }
        }
        return total;
    }

    /**
     * How many nodes of a list have a mark of 1. Most lists are short and cost little but a mispredicted loop exit, so
     * the last block is read whole and masked: the array must hold nodes for a block past {@code to}.
     */
    public static int probe(byte[] marks, int[] list, int from, int to) {
        int total = 0;
        int at = from;
        for (; to - at > BLOCK; at += BLOCK) {
            total += marks[list[at]] + marks[list[at + 1]] + marks[list[at + 2]] + marks[list[at + 3]];
            total += marks[list[at + 4]] + marks[list[at + 5]] + marks[list[at + 6]] + marks[list[at + 7]];
        }
        int low = marks[list[at]] | marks[list[at + 1]] << 1 | marks[list[at + 2]] << 2 | marks[list[at + 3]] << 3;
        int high = marks[list[at + 4]] | marks[list[at + 5]] << 1 | marks[list[at + 6]] << 2 | marks[list[at + 7]] << 3;
        return total + Integer.bitCount((low | high << 4) & ((1 << (to - at)) - 1));
    }

    private static long common(SortedRun first, int left, SortedRun second, int right, @Nullable SortedRun into) {
        long weight = Saturating.multiply(first.weight(left), second.weight(right));
        if (into != null) {
            into.append(first.nodes[left], weight);
        }
        return weight;
    }
}
