package wcoj.core.graph.count;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.intersect.SortedRun;
import wcoj.core.graph.intersect.TableCandidates;
import wcoj.core.graph.intersect.Tally;

/** The loop of one variable: it binds a node, and multiplies the factors that depend on it. */
final class Summation {
    private static final int STEPS_PER_NODE = 8;

    /** Fewer candidates are evaluated one by one, since setting up a batch would cost more. */
    private static final int MIN_BATCH = 6;

    private final Frame frame;
    private final int variable;
    private final Factor[] factors;

    /**
     * The last factor, if it only counts an intersection. It has a field of its own, so that the innermost call of most
     * counts is not virtual.
     */
    private final @Nullable Tally tally;

    /** The same tally, if it is the only factor and can loop over the candidates itself. */
    private final @Nullable Tally fused;

    /** The product of all factors by batches, if each of them supports that. */
    private final @Nullable BatchProduct batchProduct;

    Summation(Frame frame, int variable, List<Factor> all) {
        this.frame = frame;
        this.variable = variable;
        tally = !all.isEmpty() && all.get(all.size() - 1) instanceof LeafFactor leaf ? leaf.tally() : null;
        factors = all.subList(0, all.size() - (tally == null ? 0 : 1)).toArray(Factor[]::new);
        fused = factors.length == 0 && tally != null && tally.canLoopOver(variable) ? tally : null;
        BatchFactor[] each =
                all.stream().map(Factor::batched).filter(Objects::nonNull).toArray(BatchFactor[]::new);
        batchProduct = each.length > 0 && each.length == all.size() ? new BatchProduct(each) : null;
    }

    long over(SortedRun candidates) {
        if (fused != null && candidates.size() > 0 && candidates.isUnweighted()) {
            return fused.totalOver(candidates);
        }
        if (batchProduct != null && candidates.size() >= MIN_BATCH && candidates.isUnweighted()) {
            frame.meter.add(candidates.size());
            return batchProduct.over(candidates);
        }
        int[] nodes = candidates.nodes;
        long total = 0;
        for (int at = candidates.from, end = candidates.to; at < end; at++) {
            total = Saturating.add(total, Saturating.multiply(candidates.weight(at), at(nodes[at])));
        }
        return total;
    }

    /** Adds the value of each candidate to a table, in place of a total. */
    void into(TableCandidates table, SortedRun candidates) {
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

    /** Writes the product of the factors for each of {@code count} nodes, at most {@link BatchFactor#MAX_NODES}. */
    void values(int[] nodes, int from, int count, long[] into) {
        frame.meter.add(count);
        if (factors.length == 0 && tally == null) {
            Arrays.fill(into, 0, count, 1);
        } else if (batchProduct != null) {
            batchProduct.values(nodes, from, count, into);
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = at(nodes[from + i]);
            }
        }
    }

    /** Binds a node, and returns the product of the factors. */
    long at(int node) {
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
