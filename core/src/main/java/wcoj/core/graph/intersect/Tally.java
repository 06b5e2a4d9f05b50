package wcoj.core.graph.intersect;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The total weight of a variable's candidates, found without listing them. */
public final class Tally {
    private final @Nullable Candidates hoisted;
    private final @Nullable ListReader last;

    /** Counts the intersection of hoisted candidates and a last list. One of the two may be missing. */
    Tally(@Nullable Candidates hoisted, @Nullable ListReader last) {
        this.hoisted = hoisted;
        this.last = last;
    }

    /**
     * Whether {@link #totalOver} and {@link #totals} can loop over the nodes of this variable: only the last list
     * depends on it, and that list has no weights and need not be cut.
     */
    public boolean canLoopOver(int variable) {
        return hoisted != null
                && last != null
                && hoisted.trigger != variable
                && last.variable == variable
                && last.boundsAreImplied
                && !last.weighted;
    }

    /** The sum of the totals over unweighted nodes of a variable that this {@linkplain #canLoopOver can loop over}. */
    public long totalOver(SortedRun nodes) {
        return requireNonNull(hoisted).countEach(nodes.nodes, nodes.from, nodes.to, requireNonNull(last), null);
    }

    /** The same for {@code count} nodes of an array, which also writes the total of each. */
    public long totals(int[] nodes, int from, int count, long[] into) {
        return requireNonNull(hoisted).countEach(nodes, from, from + count, requireNonNull(last), into);
    }

    public long total() {
        if (last == null) {
            return hoisted == null ? 0 : hoisted.current().totalWeight();
        }
        if (hoisted != null) {
            return hoisted.count(last);
        }
        last.read();
        int[] starts = last.starts();
        return starts == null ? last.to - last.from : starts[last.to] - starts[last.from];
    }
}
