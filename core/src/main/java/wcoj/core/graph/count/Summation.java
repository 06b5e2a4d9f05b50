package wcoj.core.graph.count;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Run;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.intersect.Table;
import wcoj.core.graph.intersect.Tally;

/** The loop of one variable: it binds a node, and multiplies the factors that depend on it. */
final class Summation {
    private static final int STEPS_PER_NODE = 8;

    /** Fewer nodes do not pay for the loops of columns. */
    private static final int MIN_COLUMN = 6;

    private final Frame frame;
    private final int variable;
    private final Factor[] factors;

    /** A last factor that is only a tally. Its own field keeps the innermost call of most counts from being virtual. */
    private final @Nullable Tally tally;

    /** The tally again, if it is all there is and can run this loop itself. */
    private final @Nullable Tally fused;

    /** All the factors again, if each has a column. */
    private final @Nullable Columns columns;

    Summation(Frame frame, int variable, List<Factor> all) {
        this.frame = frame;
        this.variable = variable;
        tally = !all.isEmpty() && all.get(all.size() - 1) instanceof Leaf leaf ? leaf.tally() : null;
        factors = all.subList(0, all.size() - (tally == null ? 0 : 1)).toArray(Factor[]::new);
        fused = factors.length == 0 && tally != null && tally.isPlainIn(variable) ? tally : null;
        Column[] each =
                all.stream().map(Factor::column).filter(Objects::nonNull).toArray(Column[]::new);
        columns = each.length > 0 && each.length == all.size() ? new Columns(each) : null;
    }

    long over(Run candidates) {
        if (fused != null && candidates.size() > 0 && candidates.isUnweighted()) {
            return fused.totalOver(candidates);
        }
        if (columns != null && candidates.size() >= MIN_COLUMN && candidates.isUnweighted()) {
            frame.meter.add(candidates.size());
            return columns.over(candidates);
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

    private long at(int node) {
        frame.bind(variable, node);
        return value();
    }

    /** The product of the factors, for the node that is bound. */
    long value() {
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
