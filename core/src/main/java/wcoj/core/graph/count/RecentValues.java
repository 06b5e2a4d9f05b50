package wcoj.core.graph.count;

import java.util.Arrays;
import wcoj.core.graph.intersect.Meter;

/**
 * The latest values of a branch that several sums have, by the nodes of its two variables. A value takes the place of
 * any other with the same low bits in its second node, so the table stays in the processor's cache: at most 64 KiB.
 */
final class RecentValues {
    static final long UNKNOWN = -1;
    private static final int MAX_ENTRIES = 4096;

    /** Each entry is the two nodes, and then the value. */
    private final long[] entries;

    private final int mask;

    RecentValues(int nodeLimit, Meter meter) {
        int size = Math.min(MAX_ENTRIES, Integer.highestOneBit(Math.min(MAX_ENTRIES, nodeLimit)) << 1);
        meter.charge(2L * Long.BYTES * size);
        entries = new long[2 * size];
        Arrays.fill(entries, UNKNOWN);
        mask = size - 1;
    }

    long get(int first, int second) {
        int at = 2 * (second & mask);
        long difference = entries[at] ^ key(first, second);
        // All ones unless the keys are equal. Whether they are is a coin toss, so there is no branch.
        return entries[at + 1] | (difference | -difference) >> 63;
    }

    void put(int first, int second, long value) {
        int at = 2 * (second & mask);
        entries[at] = key(first, second);
        entries[at + 1] = value;
    }

    private static long key(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }
}
