package wcoj.core.graph.join;

import java.util.function.LongSupplier;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * How many edges join two bound nodes, less one for each conflicting edge variable that lies on the same two. With 3
 * parallel edges and one such variable, 2 are free.
 */
final class FreeEdges implements LongSupplier {
    private final int[] nodes;
    private final TrieCursor cursor;
    private final int from;
    private final int to;
    private final boolean directed;

    /** The ends of the conflicting variables, in the direction in which this edge is read. */
    private final int[] conflictsFrom;

    private final int[] conflictsTo;

    FreeEdges(SearchPlan.TallyEdge plan, Tries tries, Frame frame) {
        nodes = frame.nodes;
        cursor = tries.cursor(plan.relation());
        from = plan.from();
        to = plan.to();
        directed = plan.relation().isDirected();
        int[] sources = plan.conflicts().stream().mapToInt(Edge::source).toArray();
        int[] targets = plan.conflicts().stream().mapToInt(Edge::target).toArray();
        boolean backwards = plan.relation().way() == Relation.Way.IN;
        conflictsFrom = backwards ? targets : sources;
        conflictsTo = backwards ? sources : targets;
    }

    @Override
    public long getAsLong() {
        cursor.open(nodes[from]);
        int free = cursor.multiplicity(nodes[to]);
        for (int i = 0; i < conflictsFrom.length && free > 0; i++) {
            if (joins(conflictsFrom[i], conflictsTo[i]) || (!directed && joins(conflictsTo[i], conflictsFrom[i]))) {
                free--;
            }
        }
        return free;
    }

    private boolean joins(int first, int second) {
        return nodes[first] == nodes[from] && nodes[second] == nodes[to];
    }
}
