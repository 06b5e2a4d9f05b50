package wcoj.procedures.aggregate;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.join.Fold;
import wcoj.procedures.evaluate.UndecidedException;

/**
 * One thread's share of an aggregate. If no other node has the keys of the join's first node, that node's groups are
 * finished when the join moves on: they go through the {@link Selection}, and their table serves the next node. All other
 * groups stay open until the end.
 */
final class GroupFold implements Fold {
    final Ledger ledger;
    final Groups open;
    final Selection selection;

    private final Roots roots;
    private final Groups ofRoot;
    private final @Nullable InputWeights weights;
    private final int[] boundIds;
    private Groups current;
    private int root = -1;

    /**
     * Which groups are finished early.
     *
     * @param variable the join's first node variable, or -1 if none are
     * @param finishes whether a node's groups have no matches of another node
     * @param bound what bounds the value of every aggregate, and so lets the join leave out groups
     */
    record Roots(int variable, IntPredicate finishes, Bound bound) {
        static final Roots NONE = new Roots(-1, node -> false, Bound.NONE);
    }

    enum Bound {
        NONE,
        /** Each binding is a whole group, whose matches are counted. */
        WEIGHT,
        /** Each root is a whole group, whose different nodes are counted. */
        BINDINGS
    }

    GroupFold(
            Ledger ledger,
            Roots roots,
            Groups open,
            Groups ofRoot,
            Selection selection,
            @Nullable InputWeights weights) {
        this.ledger = ledger;
        this.roots = roots;
        this.open = open;
        this.ofRoot = ofRoot;
        this.selection = selection;
        this.weights = weights;
        boundIds = new int[weights == null ? 0 : weights.bound().size()];
        current = open;
    }

    @Override
    public void add(int[] nodes, int[] edges, long weight) {
        if (weight == Long.MAX_VALUE) {
            throw new UndecidedException();
        }
        long rows = weights == null ? weight : Math.multiplyExact(weight, weights.of(nodes, edges, boundIds));
        if (rows == 0) {
            return;
        }
        if (roots.variable() >= 0 && nodes[roots.variable()] != root) {
            finishRoot();
            root = nodes[roots.variable()];
            current = roots.finishes().test(root) ? ofRoot : open;
        }
        current.add(nodes, edges, rows);
    }

    @Override
    public long floor() {
        return least(Bound.WEIGHT);
    }

    @Override
    public long fewestBindings() {
        return least(Bound.BINDINGS);
    }

    private long least(Bound bound) {
        if (roots.bound() != bound) {
            return 1;
        }
        // The join asks between two roots.
        finishRoot();
        return selection.leastCount();
    }

    @Override
    public void finish() {
        finishRoot();
        ofRoot.release();
    }

    private void finishRoot() {
        if (ofRoot.size() > 0) {
            selection.offerAll(ofRoot);
            ofRoot.clear();
        }
    }
}
