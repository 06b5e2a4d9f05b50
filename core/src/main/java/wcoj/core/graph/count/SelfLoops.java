package wcoj.core.graph.count;

import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.Source;
import wcoj.core.structure.trie.TrieCursor;

/** The number of self-loops at a variable's node; or, unless they are weighed, 1 if there is any. */
final class SelfLoops implements Factor {
    private final Frame frame;
    private final int variable;
    private final AdjacencyArray adjacency;
    private final TrieCursor cursor;
    private final boolean mayBeSeveral;

    SelfLoops(Frame frame, Source loop, Inputs inputs) {
        this.frame = frame;
        variable = loop.from();
        adjacency = inputs.adjacency(loop.view());
        cursor = inputs.cursor(loop.view());
        mayBeSeveral = loop.weighed() && adjacency.hasParallelEdges();
    }

    @Override
    public long value() {
        return at(frame.nodes[variable]);
    }

    @Override
    public BatchFactor batched() {
        return (nodes, from, count, into) -> {
            long total = 0;
            for (int i = 0; i < count; i++) {
                into[i] = at(nodes[from + i]);
                total += into[i];
            }
            return total;
        };
    }

    private long at(int node) {
        long any = adjacency.loops(node >>> 6) >>> node & 1;
        if (mayBeSeveral && any != 0) {
            cursor.open(node);
            return cursor.multiplicity(node);
        }
        return any;
    }
}
