package wcoj.procedures.rule;

import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Argument;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expressions;

/**
 * Removes a {@code DISTINCT} between two matches if a later operator ignores duplicates anyway, so that they merge.
 *
 * <pre>
 * Distinct a, b, c
 *   Match (b)--(c)--(a)       becomes    Distinct a, b, c
 *     Distinct a, b                        Match (a)--(b), (b)--(c)--(a)
 *       Match (a)--(b)
 * </pre>
 *
 * <p>The {@code DISTINCT} stays where it saves work: in {@code (a)-->()-->(b) WITH DISTINCT b MATCH (b)-->(c)}, a merged
 * join would expand {@code b} once for each path to it. It goes if it drops no node, or the later match closes a cycle.
 */
final class MergeAcrossDistinct implements Rule {
    @Override
    public @Nullable Plan apply(Plan plan) {
        boolean ignoresDuplicates =
                plan instanceof Distinct || (plan instanceof Aggregate aggregate && aggregate.ignoresDuplicates());
        return ignoresDuplicates ? mergeBelow((Unary) plan) : null;
    }

    private static @Nullable Plan mergeBelow(Unary operator) {
        Plan input = operator.input();
        Plan merged = null;
        if (input instanceof Match later && later.input() instanceof Distinct distinct) {
            merged = distinct.input() instanceof Match earlier && savesNoWork(earlier, distinct, later)
                    ? MergeMatches.merge(later, earlier)
                    : null;
        } else if (worksRowByRow(input)) {
            merged = mergeBelow((Unary) input);
        }
        return merged == null ? null : operator.withInput(merged);
    }

    private static boolean worksRowByRow(Plan plan) {
        return (plan instanceof Filter || (plan instanceof Project project && !project.mayAggregate()))
                && Plans.expressions(plan).stream().noneMatch(Expressions::isRandom);
    }

    private static boolean savesNoWork(Match earlier, Distinct distinct, Match later) {
        QueryGraph graph = earlier.graph();
        boolean dropsNoNode = earlier.input() instanceof Argument
                && graph.vertices().stream().allMatch(vertex -> distinct.keys().contains(vertex.name()));
        boolean closesCycle = later.bound().stream().filter(graph::isVertex).count() > 1;
        return graph.variables().containsAll(distinct.keys())
                && graph.steps().stream().allMatch(QueryGraph.Step::isSingle)
                && later.graph().conditions().stream().noneMatch(each -> Expressions.isRandom(each.expression()))
                && (dropsNoNode || closesCycle);
    }
}
