package wcoj.core.structure.trie;

import java.util.Arrays;
import wcoj.core.store.ring.RadixSort;

/** Sorted arrays of non-negative integers, and searches in a range {@code [from, to)} of one. */
public final class SortedInts {
    /** Below this length, comparing is faster than clearing the buckets of a radix sort. */
    private static final int MIN_RADIX_SORT = 256;

    private SortedInts() {}

    /** The values in order, each once. Takes over the array, and linear time. */
    public static int[] distinct(int[] values) {
        if (values.length < MIN_RADIX_SORT) {
            Arrays.sort(values);
        } else {
            RadixSort.sort(values.length, new int[values.length], values);
        }
        int size = 0;
        for (int value : values) {
            if (size == 0 || values[size - 1] != value) {
                values[size++] = value;
            }
        }
        return size == values.length ? values : Arrays.copyOf(values, size);
    }

    public static int countDistinct(int[] sorted) {
        int count = 0;
        for (int i = 0; i < sorted.length; i++) {
            count += i == 0 || sorted[i - 1] != sorted[i] ? 1 : 0;
        }
        return count;
    }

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

    /**
     * The same as {@link #lowerBound}, for a cursor that is {@code at} a position: it gallops if the key lies ahead.
     */
    public static int seek(int[] values, int from, int to, int at, int key) {
        return at > from && values[at - 1] >= key ? lowerBound(values, from, at, key) : gallop(values, at, to, key);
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
