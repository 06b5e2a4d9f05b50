package wcoj.core.graph.plan;

import wcoj.core.pattern.Relation;

/**
 * A list that a variable's node must be in: the neighbours of the node of an earlier variable.
 *
 * @param weighed whether a neighbour counts once for each edge that leads to it, rather than once
 */
public record Source(int from, EdgeView view, boolean weighed) {
    Relation relation() {
        return view.relation();
    }

    Source renamed(int[] numbers) {
        return new Source(numbers[from], view, weighed);
    }
}
