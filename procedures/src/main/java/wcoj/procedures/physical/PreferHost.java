package wcoj.procedures.physical;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.procedures.evaluate.Environment;
import wcoj.procedures.evaluate.Interpreter;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.match.IndexProbe;
import wcoj.procedures.match.Request;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.pattern.QueryGraph.Step;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/** When Neo4j would be faster than the index, or as fast. Each method gives the reason for that, or null. */
final class PreferHost {
    static final String ONLY_ENDS = "only the ends of the paths matter, which Neo4j finds without listing them";

    /** Neo4j is through with this many rows in well under a millisecond. */
    private static final int FEW_ROWS = 2000;

    /** Handing a row to Neo4j costs about as much as this many steps of its own plan. */
    private static final int HANDOVER_COST = 3;

    /** Shorter paths are hardly more than the relationships that a search would visit. */
    private static final int PRUNED_FROM = 3;

    private PreferHost() {}

    /** Where Neo4j has a method that can beat any join, whatever else the query holds. */
    static @Nullable String isFaster(PlannedMatch match, Environment environment) {
        if (searchesBreadthFirst(match)) {
            return ONLY_ENDS;
        }
        Expression firstBy = match.demand.firstBy();
        return firstBy instanceof Expression.Property
                        && match.match.input() instanceof Plan.Argument
                        && !match.startsFromInput()
                        && IndexProbe.of(match.match.graph(), true, environment).stream()
                                .anyMatch(probe -> probe.givesOrderOf(firstBy))
                ? "an index of Neo4j's gives the order, so it can stop at the limit"
                : null;
    }

    /** What can be told of a pattern without a cycle, without looking at the graph. */
    static @Nullable String isAsFastByShape(PlannedMatch match, boolean alone) {
        CompiledGraph compiled = match.compiled;
        Demand demand = match.demand;
        if (demand.rows() <= FEW_ROWS) {
            return "the pattern has no cycle and few rows are wanted, so Neo4j is as fast";
        }
        if (compiled.branches().size() != 1) {
            return null;
        }
        Pattern pattern = compiled.branches().get(0).pattern();
        boolean unfiltered =
                pattern.conditions().isEmpty() && compiled.residuals().isEmpty();
        if (pattern.edges().isEmpty()) {
            return alone && unfiltered && !demand.drains() ? null : "the pattern has no relationship to join";
        }
        return unfiltered && match.isCounted() && isKept(pattern, match.startsFromInput())
                ? "Neo4j keeps this count"
                : null;
    }

    /** What takes estimates, for a pattern without a cycle. */
    static @Nullable String isAsFastBySize(PlannedMatch match, Cardinalities.Size size, Interpreter interpreter) {
        if (Math.max(size.steps(), size.rows()) <= FEW_ROWS) {
            return "the pattern has no cycle and is small, so Neo4j is as fast";
        }
        boolean filtersOnHost = match.plan().preview(new ArrayList<>()).residuals().stream()
                .anyMatch(residual -> !interpreter.knows(residual.expression()));
        boolean merged =
                match.request.kind() != Request.Kind.ROWS || match.plan().newTop() != null;
        int handovers = (filtersOnHost ? 1 : 0) + (merged ? 0 : match.demand.handovers());
        return size.steps() < HANDOVER_COST * handovers * size.rows()
                ? "the pattern has no cycle and Neo4j needs every row, so it is as fast on its own"
                : null;
    }

    /**
     * Whether Neo4j can prune a long step, visiting each node a few times where a join would list every path. It can if
     * repeated rows do not matter, nothing looks at a path as a whole, and no other step competes for its relationships.
     */
    private static boolean searchesBreadthFirst(PlannedMatch match) {
        QueryGraph graph = match.match.graph();
        return match.demand.duplicates() != Demand.Duplicates.COUNT
                && graph.paths().stream().noneMatch(path -> isRead(path, match))
                && graph.steps().stream()
                        .anyMatch(step -> step.relationship().maxLength() >= PRUNED_FROM
                                && (!match.compiled.isCyclic() || isAloneAndShort(step, graph))
                                && !isRead(step.name(), match));
    }

    /** Neo4j prunes between two bound nodes only with a lower bound of at most one. */
    private static boolean isAloneAndShort(Step step, QueryGraph graph) {
        return step.relationship().minLength() <= 1
                && graph.steps().stream()
                                .filter(other -> other.clause() == step.clause())
                                .count()
                        == 1;
    }

    /** A condition on each element does not count: Neo4j applies it as it goes. */
    private static boolean isRead(String listOrPath, PlannedMatch match) {
        return match.demand.variables().contains(listOrPath)
                || match.match.graph().conditions().stream()
                        .map(QueryGraph.Conjunct::expression)
                        .anyMatch(condition -> Expressions.reads(condition).contains(listOrPath)
                                && !(condition instanceof Expression.ForAll all
                                        && all.list().equals(new Expression.Variable(listOrPath))));
    }

    /** Whether Neo4j's count store has the answer, or for a given node its degree. */
    private static boolean isKept(Pattern pattern, boolean fromInput) {
        Edge edge = pattern.edges().get(0);
        int labels =
                pattern.nodes().stream().mapToInt(node -> node.labels().size()).sum();
        return pattern.edges().size() == 1
                && pattern.nodes().size() == 2
                && !edge.isLoop()
                && (fromInput ? labels == 0 : labels <= 1 && edge.orientation() == Edge.Orientation.DIRECTED);
    }
}
