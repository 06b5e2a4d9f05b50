package wcoj.core.count;

import org.jspecify.annotations.Nullable;
import wcoj.core.intersect.Frame;
import wcoj.core.intersect.Run;
import wcoj.core.intersect.Saturating;
import wcoj.core.intersect.Table;
import wcoj.core.intersect.Tally;

/** The loop of one variable: it binds a node, and multiplies the factors that depend on it. */
final class Summation {
    private static final int STEPS_PER_NODE = 8;

    private final Frame frame;
    private final int variable;
    private final Factor[] factors;

    /** A last factor that is only a tally. Its own field keeps the innermost call of most counts from being virtual. */
    private final @Nullable Tally tally;

    /** The tally again, if it is all there is and can run this loop itself. */
    private final @Nullable Tally fused;

    Summation(Frame frame, int variable, Factor[] factors, @Nullable Tally tally) {
        this.frame = frame;
        this.variable = variable;
        this.factors = factors;
        this.tally = tally;
        fused = factors.length == 0 && tally != null && tally.isPlainIn(variable) ? tally : null;
    }

    long over(Run candidates) {
        if (fused != null && candidates.size() > 0 && candidates.isUnweighted()) {
            return fused.totalOver(candidates);
        }
        int[] nodes = candidates.nodes;
        long total = 0;
        for (int at = candidates.from, end = candidates.to; at < end; at++) {
            total = Saturating.add(total, Saturating.multiply(candidates.weight(at), at(nodes[at])));
        }
        return total;
    }

    /** Adds the value of each candidate to a table, in place of a total. */
    void into(Table table, Run candidates) {
        if (factors.length == 0 && tally == null) {
            table.addEach(candidates);
            return;
        }
        for (int at = candidates.from, end = candidates.to; at < end; at++) {
            long value = Saturating.multiply(candidates.weight(at), at(candidates.nodes[at]));
            if (value != 0) {
                table.add(value);
            }
        }
    }

    long at(int node) {
        frame.bind(variable, node);
        frame.meter.add(STEPS_PER_NODE);
        long product = 1;
        for (Factor factor : factors) {
            product = Saturating.multiply(product, factor.value());
            if (product == 0) {
                return 0;
            }
        }
        return tally == null ? product : Saturating.multiply(product, tally.total());
    }
}
