package wcoj.core.graph.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/**
 * How to find a pattern's matches by backtracking: one step after another, each followed by the conditions that it
 * makes decidable. Edges that nobody looks at are not listed one by one; they multiply the weight of the row.
 *
 * @param order the node variables, as they are bound
 * @param preconditions depend on none of the steps
 * @param nested the plan of each {@link Condition.Exists} among the conditions
 * @param lastWanted the last step that binds a wanted variable, or -1
 * @param cost roughly in nanoseconds on cached tries
 */
public record SearchPlan(
        List<Integer> order,
        List<Condition> preconditions,
        List<Stage> stages,
        Map<Condition.Exists, SearchPlan> nested,
        int lastWanted,
        double cost,
        double rows) {

    public SearchPlan withStages(List<Stage> others) {
        return new SearchPlan(order, preconditions, others, nested, lastWanted, cost, rows);
    }

    /** Whether two matches that agree on {@code wanted} can come from different choices up to {@link #lastWanted}. */
    public boolean mayRepeat(Variables wanted) {
        return stages.subList(0, lastWanted + 1).stream()
                .map(Stage::step)
                .anyMatch(step -> (step instanceof BindNode node
                                && !wanted.hasNode(node.candidates().node()))
                        || (step instanceof BindEdge edge
                                && (!wanted.hasEdge(edge.edge())
                                        || edge.relation().way() == Relation.Way.BOTH)));
    }

    /** A step, the conditions after it, and the rows that are expected to pass them. */
    public record Stage(Step step, List<Condition> checks, double rows) {}

    public sealed interface Step {}

    /** Tries each of the candidates in turn. */
    public record BindNode(Candidates candidates) implements Step {}

    /** Counts the candidates of a variable on which nothing depends. */
    public record TallyNode(Candidates candidates) implements Step {}

    /**
     * Tries each edge between two bound nodes.
     *
     * @param rivals the earlier edge variables that it must differ from, and might not
     */
    public record BindEdge(int edge, int from, int to, Relation relation, long rivals) implements Step {}

    /**
     * Counts the edges between two bound nodes.
     *
     * @param rivals earlier edge variables of the same kind, each of which takes one away if it lies on the same nodes
     */
    public record TallyEdge(int from, int to, Relation relation, List<Edge> rivals) implements Step {}

    /**
     * The nodes that a variable may take: the intersection of all that is listed here.
     *
     * @param seeds at most one {@link Condition.Anchor} or {@link Condition.SameNode}
     * @param sources in the order in which their variables are bound
     * @param onward the relations in which the node needs a neighbour for a later variable
     */
    public record Candidates(
            int node, Set<Integer> labels, List<Condition> seeds, List<Source> sources, List<Relation> onward) {
        public boolean isUnconstrained() {
            return labels.isEmpty() && seeds.isEmpty() && sources.isEmpty() && onward.isEmpty();
        }
    }
}
