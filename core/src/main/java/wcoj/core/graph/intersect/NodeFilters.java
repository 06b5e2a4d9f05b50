package wcoj.core.graph.intersect;

import java.util.List;
import java.util.Map;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.plan.RankBound;
import wcoj.core.pattern.NodeOrder;

/** What a variable's candidates must satisfy besides their lists: to be in some sets, and within bounds on their ranks. */
final class NodeFilters {
    private final Frame frame;
    private final NodeBits[] sets;
    private final RankBound[] bounds;

    /** For each bound, the rank of each node. */
    private final long[][] ranks;

    NodeFilters(Frame frame, List<NodeBits> sets, List<RankBound> bounds, Map<Integer, long[]> ranksByOrder) {
        this.frame = frame;
        this.sets = sets.toArray(NodeBits[]::new);
        this.bounds = bounds.toArray(RankBound[]::new);
        ranks = bounds.stream().map(bound -> ranksByOrder.get(bound.order())).toArray(long[][]::new);
    }

    boolean isEmpty() {
        return sets.length + bounds.length == 0;
    }

    /** Drops from a run's own buffer the nodes that fail under the current binding. */
    void apply(SortedRun run) {
        for (NodeBits set : sets) {
            run.retain(set);
        }
        for (int i = 0; i < bounds.length; i++) {
            long other = ranks[i][frame.nodes[bounds[i].other()]];
            int gap = bounds[i].strict() ? 1 : 0;
            if (other == NodeOrder.NONE) {
                run.to = 0;
            } else if (bounds[i].above()) {
                run.retain(ranks[i], other + gap, NodeOrder.MAX_RANK);
            } else {
                run.retain(ranks[i], 0, other - gap);
            }
        }
    }
}
