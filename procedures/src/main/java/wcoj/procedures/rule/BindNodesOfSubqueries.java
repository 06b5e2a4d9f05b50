package wcoj.procedures.rule;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Makes a node of the input a variable of the join, if the join can then decide a subquery that reads the node.
 *
 * <pre>
 * Match (peer)-->(tip) WHERE NOT (me)-->(tip), with peer bound
 *     becomes
 * Match (peer)-->(tip), (me) WHERE NOT (me)-->(tip), with peer and me bound
 * </pre>
 */
final class BindNodesOfSubqueries implements Rule {

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Match match) || match.bound().isEmpty()) {
            return null;
        }
        QueryGraph graph = match.graph();
        for (QueryGraph.Conjunct conjunct : graph.conditions()) {
            Expression condition = conjunct.expression();
            Set<String> outside = Plans.minus(Expressions.reads(condition), graph.variables());
            if (Expressions.hasSubquery(condition)
                    && !outside.isEmpty()
                    && outside.stream().allMatch(name -> isMatchedNode(name, match.input()))) {
                QueryGraph wider = graph.plusVertices(outside);
                if (wider.whyNotJoinable() == null
                        && CompiledGraph.withoutIds(wider).placementOf(condition) == Placement.DECIDED_IN_JOIN) {
                    return new Match(match.input(), wider, Plans.union(match.bound(), outside), match.origin(), null);
                }
            }
        }
        return null;
    }

    /** Whether the variable is a node in every row, and so never null. */
    private static boolean isMatchedNode(String variable, Plan plan) {
        return (plan instanceof Match match && match.graph().isVertex(variable))
                || (plan instanceof Unary unary && isMatchedNode(variable, unary.input()));
    }
}
