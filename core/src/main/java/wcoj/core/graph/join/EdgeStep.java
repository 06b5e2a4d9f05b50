package wcoj.core.graph.join;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.structure.trie.TrieCursor;

/** Binds one of the edges between two bound nodes, but none that a conflicting edge variable holds. */
final class EdgeStep extends Step {
    private final SearchPlan.BindEdge plan;
    private final Frame frame;
    private final TrieCursor cursor;
    private final int[] conflicts;
    private final IntArrayList edges = new IntArrayList();
    private int next;

    EdgeStep(SearchPlan.BindEdge plan, Inputs inputs, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        cursor = inputs.cursor(plan.view());
        conflicts = IntStream.range(0, Long.SIZE - Long.numberOfLeadingZeros(plan.conflicts()))
                .filter(edge -> (plan.conflicts() >>> edge & 1) != 0)
                .toArray();
    }

    @Override
    void open() {
        edges.clear();
        next = 0;
        cursor.open(frame.nodes[plan.from()]);
        cursor.edges(frame.nodes[plan.to()], edges);
    }

    @Override
    boolean advance() {
        while (next < edges.size()) {
            int edge = edges.getInt(next++);
            if (isFree(edge)) {
                frame.edges[plan.edge()] = edge;
                return true;
            }
        }
        return false;
    }

    private boolean isFree(int edge) {
        for (int other : conflicts) {
            if (frame.edges[other] == edge) {
                return false;
            }
        }
        return true;
    }
}
