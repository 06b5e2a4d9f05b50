package wcoj.procedures.rule;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Slice;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unique;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.pattern.CompiledGraph;
import wcoj.procedures.pattern.Placement;
import wcoj.procedures.pattern.QueryGraph;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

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
final class PushFilterIntoMatch implements Rule {
    /** Aliases that read each other twice double a condition at each step. */
    private static final int MAX_TEXT = 4096;

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (!(plan instanceof Filter filter)) {
            return null;
        }
        List<Expression> conjuncts = Expressions.conjuncts(filter.condition());
        Map<Integer, Expression> moving = new TreeMap<>();
        for (int i = 0; i < conjuncts.size(); i++) {
            moving.put(i, conjuncts.get(i));
        }
        Set<Integer> moved = new HashSet<>();
        Plan input = push(filter.input(), moving, moved);
        return input.equals(filter.input())
                ? null
                : Plans.filter(
                        input,
                        IntStream.range(0, conjuncts.size())
                                .filter(i -> !moved.contains(i))
                                .mapToObj(conjuncts::get)
                                .toList());
    }

    /** The conjuncts are known by their numbers, and those that arrive in a match are added to {@code moved}. */
    private static Plan push(Plan plan, Map<Integer, Expression> conjuncts, Set<Integer> moved) {
        if (conjuncts.isEmpty() || !(plan instanceof Unary unary)) {
            return plan;
        }
        Map<Integer, Expression> passing = new TreeMap<>();
        conjuncts.forEach((number, conjunct) -> {
            Expression below = below(unary, conjunct);
            if (below != null) {
                passing.put(number, below);
            }
        });
        Plan pushed = unary.withInput(push(unary.input(), passing, moved));
        return pushed instanceof Match match && !match.origin().altered() ? absorb(match, conjuncts, moved) : pushed;
    }

    /** The conjunct as it reads below the operator, or null if it cannot pass. */
    private static @Nullable Expression below(Unary operator, Expression conjunct) {
        Set<String> read = Expressions.reads(conjunct);
        if (operator instanceof Project project) {
            Expression inlined = Aliases.inline(conjunct, project);
            return inlined == null || Printer.READABLE.print(inlined).length() > MAX_TEXT ? null : inlined;
        }
        if (operator instanceof Distinct || operator instanceof Aggregate) {
            // A filter may tell 1 from 1.0, which a group does not. Nodes and relationships have no such twins.
            List<String> keys = operator instanceof Distinct distinct ? distinct.keys() : ((Aggregate) operator).keys();
            return !keys.isEmpty()
                            && keys.containsAll(read)
                            && matched(operator).containsAll(read)
                    ? conjunct
                    : null;
        }
        Set<String> defined = operator instanceof Apply apply ? Plans.allDefined(apply.inner()) : operator.defines();
        boolean keepsRowsApart =
                !(operator instanceof Slice || operator instanceof Unique || operator instanceof Plan.Host);
        return keepsRowsApart && Collections.disjoint(read, defined) ? conjunct : null;
    }

    private static Set<String> matched(Plan plan) {
        return Plans.operators(plan)
                .filter(Plan.Match.class::isInstance)
                .flatMap(match -> match.defines().stream())
                .collect(Collectors.toSet());
    }

    private static Plan absorb(Match match, Map<Integer, Expression> conjuncts, Set<Integer> moved) {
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
