package wcoj.core.graph.count;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.intersect.SortedRun;
import wcoj.core.graph.plan.Keys;

/**
 * The loop of a variable on the way from the root to {@link Keys#second}. It passes the product so far inwards, where a
 * {@link Summation} would pass a total outwards.
 */
final class GroupLoop {
    private final @Nullable Candidates candidates;
    private final Summation factors;
    private final @Nullable GroupLoop inner;
    private final @Nullable Candidates feeders;
    private final long[] values = new long[BatchFactor.MAX_NODES];

    /** Takes values of the groups, a batch at a time. */
    interface Totals {
        void add(int[] nodes, int from, int count, long[] values);
    }

    /**
     * @param candidates null for the root
     * @param inner null for the last variable
     * @param feeders if not null, their total weight bounds the value of each candidate
     */
    GroupLoop(
            @Nullable Candidates candidates,
            Summation factors,
            @Nullable GroupLoop inner,
            @Nullable Candidates feeders) {
        this.candidates = candidates;
        this.factors = factors;
        this.inner = inner;
        this.feeders = feeders;
    }

    /** For a root that is bound: adds the value of each of its groups. Without an inner loop, the root is the group. */
    void fromRoot(int[] root, Totals totals) {
        long value = factors.value();
        if (value != 0 && inner != null) {
            inner.run(value, totals);
        } else if (value != 0) {
            values[0] = value;
            totals.add(root, 0, 1, values);
        }
    }

    /**
     * For a root that is bound: a value that none of its groups exceeds. Two nodes have no more neighbours in common than
     * either has at all.
     */
    long ceiling() {
        Candidates bounding = inner == null ? null : inner.feeders;
        return bounding == null
                ? Saturating.OVERFLOW
                : Saturating.multiply(factors.value(), bounding.current().totalWeight());
    }

    private void run(long outer, Totals totals) {
        SortedRun run = Objects.requireNonNull(candidates).current();
        if (inner != null) {
            for (int at = run.from; at < run.to; at++) {
                long value = Saturating.multiply(Saturating.multiply(outer, run.weight(at)), factors.at(run.nodes[at]));
                if (value != 0) {
                    inner.run(value, totals);
                }
            }
            return;
        }
        for (int start = run.from; start < run.to; start += values.length) {
            int count = Math.min(values.length, run.to - start);
            factors.values(run.nodes, start, count, values);
            if (outer != 1 || !run.isUnweighted()) {
                for (int i = 0; i < count; i++) {
                    values[i] = Saturating.multiply(values[i], Saturating.multiply(outer, run.weight(start + i)));
                }
            }
            totals.add(run.nodes, start, count, values);
        }
    }
}
