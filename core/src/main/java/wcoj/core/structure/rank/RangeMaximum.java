package wcoj.core.structure.rank;

import java.util.Arrays;
import wcoj.core.memory.Footprint;

/**
 * The greatest value in any range of an array, in O(1): a sparse table (Bender and Farach-Colton, 2000) over blocks of
 * {@value #BLOCK}, and a scan at each end. Built in O(n + n log n / {@value #BLOCK}). Immutable.
 */
public final class RangeMaximum {
    private static final int BLOCK = 16;

    private final double[] values;

    /** Entry i of row r is the maximum of 2<sup>r</sup> blocks from block i on. */
    private final double[][] spans;

    /** Takes over the values, none of which is NaN. */
    public RangeMaximum(double[] values) {
        this.values = values;
        int blocks = values.length / BLOCK;
        spans = new double[rows(blocks)][];
        for (int row = 0; row < spans.length; row++) {
            spans[row] = new double[blocks - (1 << row) + 1];
            if (row == 0) {
                Arrays.setAll(spans[0], block -> scan(block * BLOCK, (block + 1) * BLOCK));
            } else {
                double[] halves = spans[row - 1];
                int half = 1 << (row - 1);
                Arrays.setAll(spans[row], block -> Math.max(halves[block], halves[block + half]));
            }
        }
    }

    /** At most what the structure takes for so many values, themselves included. */
    public static long bytes(int size) {
        return Footprint.array(size, Double.BYTES) + rows(size / BLOCK) * Footprint.array(size / BLOCK, Double.BYTES);
    }

    /** The maximum of {@code [from, to)}, as far as the array reaches; −∞ if that is empty. */
    public double of(int from, long to) {
        int end = (int) Math.min(to, values.length);
        if (end - from < 2 * BLOCK) {
            return scan(from, end);
        }
        int first = (from + BLOCK - 1) / BLOCK;
        int last = end / BLOCK;
        int row = rows(last - first) - 1;
        return Math.max(
                Math.max(spans[row][first], spans[row][last - (1 << row)]),
                Math.max(scan(from, first * BLOCK), scan(last * BLOCK, end)));
    }

    private double scan(int from, int to) {
        double maximum = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (values[i] > maximum) {
                maximum = values[i];
            }
        }
        return maximum;
    }

    private static int rows(int blocks) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(blocks);
    }
}
