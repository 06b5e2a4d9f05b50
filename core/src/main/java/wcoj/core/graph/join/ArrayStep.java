package wcoj.core.graph.join;

import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.SortedRun;
import wcoj.core.graph.plan.SearchPlan;

/** Binds a node from a batch of candidates that the kernels intersected on cached arrays. */
final class ArrayStep extends Step {
    private final int variable;
    private final Frame frame;
    private final CachedTries tries;
    private final Candidates candidates;
    private final AdjacencyArray[] onward;
    private SortedRun run = new SortedRun();
    private int next;

    ArrayStep(SearchPlan.Constraints plan, Candidates candidates, Inputs inputs, Frame frame) {
        this.frame = frame;
        tries = inputs.arrays();
        this.candidates = candidates;
        variable = plan.node();
        onward = plan.onward().stream().map(inputs::adjacency).toArray(AdjacencyArray[]::new);
    }

    @Override
    void open() {
        run = candidates.current();
        next = run.from;
    }

    @Override
    boolean advance() {
        while (next < run.to) {
            int node = run.nodes[next++];
            if (leadsOn(node)) {
                frame.bind(variable, node);
                frame.hostNodes[variable] = tries.toHost(node);
                weight = run.weight(next - 1);
                return true;
            }
            frame.meter.add(1);
        }
        return false;
    }

    private boolean leadsOn(int node) {
        for (AdjacencyArray adjacency : onward) {
            if (!adjacency.hasNeighbours(node)) {
                return false;
            }
        }
        return true;
    }
}
