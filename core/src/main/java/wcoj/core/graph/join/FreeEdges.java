package wcoj.core.graph.join;

import java.util.function.LongSupplier;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/** How many edges join two bound nodes, less one for each rival variable that lies on the same two. */
final class FreeEdges implements LongSupplier {
    private final int[] nodes;
    private final TrieCursor cursor;
    private final int from;
    private final int to;
    private final boolean directed;

    /** The ends of the rivals, in the direction in which this edge is read. */
    private final int[] rivalsFrom;

    private final int[] rivalsTo;

    FreeEdges(SearchPlan.TallyEdge plan, Tries tries, Frame frame) {
        nodes = frame.nodes;
        cursor = tries.cursor(plan.relation());
        from = plan.from();
        to = plan.to();
        directed = plan.relation().isDirected();
        int[] sources = plan.rivals().stream().mapToInt(Edge::source).toArray();
        int[] targets = plan.rivals().stream().mapToInt(Edge::target).toArray();
        boolean backwards = plan.relation().way() == Relation.Way.IN;
        rivalsFrom = backwards ? targets : sources;
        rivalsTo = backwards ? sources : targets;
    }

    @Override
    public long getAsLong() {
        cursor.open(nodes[from]);
        int free = cursor.multiplicity(nodes[to]);
        for (int i = 0; i < rivalsFrom.length && free > 0; i++) {
            if (joins(rivalsFrom[i], rivalsTo[i]) || (!directed && joins(rivalsTo[i], rivalsFrom[i]))) {
                free--;
            }
        }
        return free;
    }

    private boolean joins(int first, int second) {
        return nodes[first] == nodes[from] && nodes[second] == nodes[to];
    }
}
