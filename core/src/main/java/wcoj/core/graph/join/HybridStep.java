package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.EdgeView;
import wcoj.core.graph.plan.SearchPlan.Constraints;
import wcoj.core.relation.triejoin.Intersection;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.Tries;

/**
 * Binds a node that must have a neighbour in some {@link HashedEdges}, by the hybrid triejoin (Schmidt, 2019, section
 * 2.5). If the node must also be in a list or a seed, those sorted sets leapfrog and the hash tables are probed. If
 * not, the smallest hash table is listed.
 */
final class HybridStep {
    /** What a probe costs, in the meter's steps. */
    private static final int PROBE_COST = 10;

    private HybridStep() {}

    /** A plain {@link LeapfrogStep} if the node needs a neighbour in no hash table. */
    static Step of(Constraints plan, Inputs inputs, Frame frame, @Nullable Morsels morsels) {
        List<Level> hashed = new ArrayList<>();
        List<EdgeView> sorted = new ArrayList<>();
        for (EdgeView view : plan.onward()) {
            HashedEdges edges = inputs.hashed(view);
            if (edges != null) {
                hashed.add(edges.nodes());
            } else {
                sorted.add(view);
            }
        }
        Constraints rest = new Constraints(plan.node(), plan.labels(), plan.seed(), plan.sources(), sorted);
        if (!hashed.isEmpty() && plan.sources().isEmpty() && plan.seed() == null) {
            return new Listing(rest, hashed, inputs, frame, morsels);
        }
        Step leapfrog = new LeapfrogStep(rest, inputs, frame, morsels);
        return hashed.isEmpty() ? leapfrog : new Probing(leapfrog, plan.node(), hashed, frame);
    }

    private static final class Probing extends Step {
        private final Step leapfrog;
        private final int variable;
        private final Level[] hashed;
        private final Frame frame;

        Probing(Step leapfrog, int variable, List<Level> hashed, Frame frame) {
            this.leapfrog = leapfrog;
            this.variable = variable;
            this.hashed = hashed.toArray(Level[]::new);
            this.frame = frame;
        }

        @Override
        void open() {
            leapfrog.open();
        }

        @Override
        boolean advance() {
            while (leapfrog.advance()) {
                frame.meter.add(PROBE_COST);
                if (Intersection.allHave(hashed, 0, frame.nodes[variable])) {
                    weight = leapfrog.weight;
                    return true;
                }
            }
            return false;
        }
    }

    private static final class Listing extends Step {
        private final int variable;
        private final List<Level> hashed;
        private final Intersection shared;
        private final List<SortedKeys> filters = new ArrayList<>();
        private final Tries tries;
        private final Frame frame;
        private final @Nullable Morsels morsels;

        /** Every thread lists the same nodes in the same order, and takes those numbered {@code [from, to)}. */
        private int number;

        private int from;
        private int to;

        Listing(Constraints rest, List<Level> hashed, Inputs inputs, Frame frame, @Nullable Morsels morsels) {
            this.hashed = hashed;
            tries = inputs.tries();
            this.frame = frame;
            this.morsels = morsels;
            variable = rest.node();
            shared = Intersection.of(hashed);
            rest.labels().forEach(label -> filters.add(tries.label(label)));
            rest.onward().forEach(view -> filters.add(inputs.sources(view)));
        }

        @Override
        void open() {
            hashed.forEach(Level::open);
            shared.start();
            number = 0;
            from = 0;
            to = morsels == null ? SortedKeys.END : 0;
        }

        @Override
        boolean advance() {
            for (int node = shared.next(); node != SortedKeys.END; node = shared.next()) {
                frame.meter.add(PROBE_COST);
                if (morsels != null && number == to) {
                    from = morsels.claim(number);
                    to = Morsels.end(from);
                }
                if (number++ >= from && passes(node)) {
                    frame.bind(variable, node);
                    frame.hostNodes[variable] = tries.toHost(node);
                    return true;
                }
            }
            return false;
        }

        private boolean passes(int node) {
            for (SortedKeys filter : filters) {
                frame.meter.add(tries.seekCost());
                if (filter.seek(node) != node) {
                    return false;
                }
            }
            return true;
        }
    }
}
