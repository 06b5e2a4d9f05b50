package wcoj.core.structure.rank;

import it.unimi.dsi.fastutil.doubles.DoubleHeapPriorityQueue;

/**
 * The score that a result must beat to be among the best k. The reader of a join raises it with each result that it
 * accepts, and the join skips whatever cannot reach it. So the reader may filter or merge joins as it likes. Takes up
 * to 16 bytes for each of k scores. For one thread.
 */
public final class Floor {
    private final DoubleHeapPriorityQueue best = new DoubleHeapPriorityQueue();
    private final int k;
    private final boolean keepsTies;

    /** NaN, which compares with nothing, while every score is admitted. */
    private double level = Double.NaN;

    /** With {@code keepsTies}, a score that equals the k-th is admitted, for a reader that breaks ties itself. */
    public Floor(int k, boolean keepsTies) {
        if (k < 0) {
            throw new IllegalArgumentException("k must not be negative, but is " + k);
        }
        this.k = k;
        this.keepsTies = keepsTies;
        if (k == 0) {
            level = Double.POSITIVE_INFINITY;
        }
    }

    /** Admits no score of −∞ from now on, however few results there are. */
    public void refuseLowest() {
        if (Double.isNaN(level)) {
            level = Double.NEGATIVE_INFINITY;
        }
    }

    /** Whether a new result with this score, or with some score up to it, is of use. */
    public boolean admits(double score) {
        return Double.isNaN(level) || score > level;
    }

    /** Whether a result that was accepted with this score is still among the best, or ties with the last of them. */
    public boolean holds(double score) {
        return best.size() < k || (k > 0 && score >= best.firstDouble());
    }

    /** Counts so many results with this score. */
    public void accept(double score, long times) {
        for (long i = 0; i < times && k > 0 && (best.size() < k || score > best.firstDouble()); i++) {
            if (best.size() == k) {
                best.dequeueDouble();
            }
            best.enqueue(score);
        }
        if (k > 0 && best.size() == k) {
            double last = best.firstDouble();
            if (!keepsTies) {
                level = last;
            } else if (last > Double.NEGATIVE_INFINITY) {
                level = Math.nextDown(last);
            }
        }
    }
}
