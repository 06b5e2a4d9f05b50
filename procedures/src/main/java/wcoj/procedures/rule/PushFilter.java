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
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Slice;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Unique;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

/** Takes the conjuncts of a filter down a plan, as far as each can go, and offers them to the operators on the way. */
abstract class PushFilter implements Rule {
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
        Plan input = push(filter.input(), moving, moved, true);
        return input.equals(filter.input())
                ? null
                : Plans.filter(
                        input,
                        IntStream.range(0, conjuncts.size())
                                .filter(i -> !moved.contains(i))
                                .mapToObj(conjuncts::get)
                                .toList());
    }

    /** The conjuncts are known by their numbers, and those that an operator decides are added to {@code moved}. */
    private Plan push(Plan plan, Map<Integer, Expression> conjuncts, Set<Integer> moved, boolean adjacent) {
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
        return absorb(unary.withInput(push(unary.input(), passing, moved, false)), conjuncts, moved, adjacent);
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
        boolean keepsRowsApart = !(operator instanceof Slice
                || operator instanceof Unique
                || operator instanceof Plan.Reassemble
                || operator instanceof Plan.Host);
        return keepsRowsApart && Collections.disjoint(read, defined) ? conjunct : null;
    }

    private static Set<String> matched(Plan plan) {
        return Plans.operators(plan)
                .filter(operator -> operator instanceof Plan.Match || operator instanceof Plan.Paths)
                .flatMap(match -> match.defines().stream())
                .collect(Collectors.toSet());
    }

    /**
     * The operator with the conjuncts that it takes. The numbers of those that it decides are added to {@code moved}.
     *
     * @param adjacent whether the operator lies directly below the filter
     */
    abstract Plan absorb(Plan operator, Map<Integer, Expression> conjuncts, Set<Integer> moved, boolean adjacent);
}
