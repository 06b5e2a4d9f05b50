package wcoj.core.graph.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/**
 * How to find a pattern's matches by backtracking: one operator after another, each followed by the conditions that it
 * makes decidable. Edges whose ids are not read are not listed one by one; they multiply the weight of the row.
 *
 * @param order the node variables, as they are bound
 * @param preconditions depend on none of the stages
 * @param nested the plan of each {@link Condition.Exists} among the conditions
 * @param lastWanted the last stage that binds a wanted variable, or -1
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

    private static final int MATCHES_PER_WITNESS = 8;

    /** Whether two matches that agree on {@code wanted} can come from different choices up to {@link #lastWanted}. */
    public boolean mayRepeat(Variables wanted) {
        return stages.subList(0, lastWanted + 1).stream()
                .map(Stage::operator)
                .anyMatch(operator -> (operator instanceof BindNode node
                                && !wanted.hasNode(node.constraints().node()))
                        || (operator instanceof BindEdge edge
                                && (!wanted.hasEdge(edge.edge())
                                        || edge.view().relation().way() == Relation.Way.BOTH)));
    }

    /**
     * This plan with the cost of a search that takes one match for each binding of the wanted variables. A binding with 800
     * matches is taken to cost what finding 8 of them does.
     */
    public SearchPlan forExistence() {
        double bindings = lastWanted < 0 ? 1 : stages.get(lastWanted).rows();
        double shortened = Costs.BIND * bindings + cost * MATCHES_PER_WITNESS * bindings / Math.max(1, rows);
        return new SearchPlan(order, preconditions, stages, nested, lastWanted, Math.min(cost, shortened), rows);
    }

    /** An operator, the conditions after it, and the rows that are expected to pass them. */
    public record Stage(Operator operator, List<Condition> checks, double rows) {}

    public sealed interface Operator {}

    /** Tries each of the candidates in turn. */
    public record BindNode(Constraints constraints) implements Operator {}

    /** Counts the candidates of a variable on which nothing depends. */
    public record TallyNode(Constraints constraints) implements Operator {}

    /**
     * Tries each edge between two bound nodes.
     *
     * @param conflicts the earlier edge variables that it must differ from, and might not
     */
    public record BindEdge(int edge, int from, int to, EdgeView view, long conflicts) implements Operator {}

    /**
     * Counts the edges between two bound nodes.
     *
     * @param conflicts earlier edge variables of the same types and direction. Each that lies on the same nodes has
     *     used up one of the edges
     */
    public record TallyEdge(int from, int to, Relation relation, List<Edge> conflicts) implements Operator {}

    /**
     * A condition that lists a variable's candidates outright: a {@link Condition.Anchor}, a {@link
     * Condition.SameNode}, or the {@link Condition.Test} of an {@link InputTable}.
     *
     * @param given the condition's variables that are bound earlier, in that order
     */
    public record Seed(Condition condition, List<Integer> given) {
        /**
         * Whether the condition holds for every candidate, and so needs no check. A table's does at its last column.
         */
        public boolean decides() {
            return given.size() + 1 == Integer.bitCount(condition.variables().nodes());
        }
    }

    /**
     * The nodes that a variable may take: the intersection of all that is listed here.
     *
     * @param sources in the order in which their variables are bound
     * @param onward the views in which the node needs a neighbour for a later variable
     */
    public record Constraints(
            int node, Set<Integer> labels, @Nullable Seed seed, List<Source> sources, List<EdgeView> onward) {
        public boolean isUnconstrained() {
            return labels.isEmpty() && seed == null && sources.isEmpty() && onward.isEmpty();
        }
    }
}
