package wcoj.procedures.rule;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Moves a filter that a join can check down into the match that binds its variables, through aliases.
 *
 * <pre>
 * Filter t > 5
 *   Project t := r.time       becomes    Project t := r.time
 *     Match (a)-[r]->(b)                   Match (a)-[r]->(b) WHERE r.time > 5
 * </pre>
 *
 * <p>A filter with arithmetic, which may fail, stays where it is, and the join gets a copy to prune by.
 */
final class PushFilterIntoMatch extends PushFilter {
    @Override
    Plan absorb(Plan plan, Map<Integer, Expression> conjuncts, Set<Integer> moved, boolean adjacent) {
        if (!(plan instanceof Match match) || match.origin().altered()) {
            return plan;
        }
        Map<Integer, Expression> candidates = new TreeMap<>(conjuncts);
        candidates.keySet().removeAll(moved);
        candidates
                .values()
                .removeIf(conjunct -> Collections.disjoint(
                        Expressions.reads(conjunct), match.graph().variables()));
        if (candidates.isEmpty()) {
            return match;
        }
        CompiledGraph trial =
                CompiledGraph.withoutIds(match.graph().filteredBy(candidates.values(), QueryGraph.Role.GUARDED));
        Set<Expression> present = match.graph().conditions().stream()
                .map(QueryGraph.Conjunct::expression)
                .collect(Collectors.toSet());
        List<Expression> pruning = candidates.values().stream()
                .filter(conjunct -> trial.placementOf(conjunct) == Placement.PRUNES_JOIN
                        && !present.contains(conjunct)
                        && match.graph().variables().containsAll(Expressions.reads(conjunct)))
                .toList();
        candidates.values().removeIf(conjunct -> trial.placementOf(conjunct) != Placement.DECIDED_IN_JOIN);
        moved.addAll(candidates.keySet());
        return match.with(match.graph()
                .filteredBy(candidates.values(), QueryGraph.Role.GUARDED)
                .filteredBy(pruning, QueryGraph.Role.PRUNING));
    }
}
