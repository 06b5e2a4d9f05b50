package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Paths;
import wcoj.procedures.path.PathConditions;
import wcoj.procedures.path.PathConditions.Fit;
import wcoj.procedures.path.PathGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Moves a filter into the search for a path, through aliases, so that it prunes at every step. A filter that the search
 * cannot decide stays, and the search gets a copy to prune by.
 *
 * <pre>
 * Filter all(e IN r WHERE e.open = true)
 *   Paths (a)-[r*]->(b)                      becomes    Paths (a)-[r*]->(b) WHERE all(e IN r WHERE e.open = true)
 * </pre>
 *
 * <p>Below a selector such as {@code SHORTEST 1}, a filter would change which path is picked. Only one on the two ends
 * goes there.
 */
final class PushFilterIntoPaths extends PushFilter {
    @Override
    Plan absorb(Plan plan, Map<Integer, Expression> conjuncts, Set<Integer> moved, boolean adjacent) {
        if (!(plan instanceof Paths paths)) {
            return plan;
        }
        PathGraph graph = paths.graph();
        PathConditions conditions = new PathConditions(graph);
        Map<Integer, Fit> fits = new TreeMap<>();
        conjuncts.forEach((number, conjunct) -> {
            if (!moved.contains(number)) {
                boolean applies = !Collections.disjoint(Expressions.reads(conjunct), graph.variables())
                        && !graph.comparesEnds(conjunct)
                        && (!graph.selects()
                                || (graph.readsOnlyEnds(conjunct)
                                        && !graph.selection().isFunction()));
                fits.put(number, applies ? conditions.fitOf(conjunct) : Fit.NONE);
            }
        });
        // A conjunct that may fail must not leave behind another that guards it.
        boolean unguarded =
                adjacent && fits.values().stream().allMatch(fit -> fit.compareTo(Fit.EXACT_UNLESS_FAILING) <= 0);
        List<Expression> decided = new ArrayList<>();
        List<Expression> pruning = new ArrayList<>();
        fits.forEach((number, fit) -> {
            Expression conjunct = Objects.requireNonNull(conjuncts.get(number));
            if (fit == Fit.EXACT || (fit == Fit.EXACT_UNLESS_FAILING && unguarded)) {
                decided.add(conjunct);
                moved.add(number);
            } else if (fit != Fit.NONE && !graph.pruning().contains(conjunct)) {
                pruning.add(conjunct);
            }
        });
        return paths.with(graph.with(decided, pruning));
    }
}
