package wcoj.core.structure.trie;

/** Searches in a sorted range {@code [from, to)} of non-negative integers. */
public final class SortedInts {
    private SortedInts() {}

    /** The first position whose value is at least {@code key}, or {@code to}. */
    public static int lowerBound(int[] values, int from, int to, int key) {
        int base = from;
        int length = to - from;
        if (length <= 0) {
            return from;
        }
        // The sign of a difference stands in for a comparison, whose branch would be mispredicted half the time.
        while (length > 1) {
            int half = length >>> 1;
            base += half & (values[base + half - 1] - key) >> 31;
            length -= half;
        }
        return base + ((values[base] - key) >>> 31);
    }

    /** The same as {@link #lowerBound}, in time logarithmic in the distance from {@code from}. */
    public static int gallop(int[] values, int from, int to, int key) {
        int low = from;
        int step = 1;
        while (step <= to - low && values[low + step - 1] < key) {
            low += step;
            step <<= 1;
        }
        return lowerBound(values, low, low + Math.min(step - 1, to - low), key);
    }
}
