package wcoj.core.store.ring;

import java.util.Arrays;

/**
 * Sorts the rows of parallel columns, stably and in O(n), lowest digit first. The columns take turns through one
 * scratch array, so that it needs four bytes for each row however many columns there are.
 */
public final class RadixSort {
    /** More buckets than this would write to more lines than a core's own caches hold. */
    private static final int MAX_DIGIT_BITS = 11;

    private RadixSort() {}

    /** Sorts the first {@code size} rows by their non-negative keys. */
    public static void sort(int size, int[] scratch, int[] keys, int[]... others) {
        int allBits = 0;
        boolean sorted = true;
        for (int i = 0; i < size; i++) {
            allBits |= keys[i];
            sorted &= i == 0 || keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return;
        }
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(allBits);
        int passes = (bits - 1) / MAX_DIGIT_BITS + 1;
        int digitBits = (bits - 1) / passes + 1;
        for (int shift = 0; shift < bits; shift += digitBits) {
            int[] starts = starts(keys, size, shift, 1 << digitBits);
            for (int[] column : others) {
                if (!isConstant(column, size)) {
                    scatter(keys, size, shift, starts.clone(), column, scratch);
                }
            }
            scatter(keys, size, shift, starts, keys, scratch);
        }
    }

    private static boolean isConstant(int[] column, int size) {
        return Arrays.equals(column, 0, size - 1, column, 1, size);
    }

    private static int[] starts(int[] keys, int size, int shift, int buckets) {
        int[] starts = new int[buckets];
        for (int i = 0; i < size; i++) {
            starts[keys[i] >>> shift & (buckets - 1)]++;
        }
        for (int bucket = 0, start = 0; bucket < buckets; bucket++) {
            int count = starts[bucket];
            starts[bucket] = start;
            start += count;
        }
        return starts;
    }

    private static void scatter(int[] keys, int size, int shift, int[] next, int[] column, int[] scratch) {
        for (int i = 0; i < size; i++) {
            scratch[next[keys[i] >>> shift & (next.length - 1)]++] = column[i];
        }
        System.arraycopy(scratch, 0, column, 0, size);
    }
}
