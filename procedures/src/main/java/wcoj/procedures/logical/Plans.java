package wcoj.procedures.logical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Apply;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Seek;
import wcoj.procedures.logical.Plan.Sort;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plan.Union;
import wcoj.procedures.logical.Plan.Unwind;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/** Facts about whole trees of operators. */
public final class Plans {
    private Plans() {}

    /** The operator, and all below it. */
    public static Stream<Plan> operators(Plan plan) {
        List<Plan> all = new ArrayList<>(List.of(plan));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children());
        }
        return all.stream();
    }

    public static Set<String> allDefined(Plan plan) {
        return collect(plan, Plan::defines);
    }

    public static Set<String> allRead(Plan plan) {
        return collect(plan, Plan::reads);
    }

    /** The variables that a subplan takes from its argument. */
    public static Set<String> correlated(Plan inner) {
        return minus(allRead(inner), allDefined(inner));
    }

    /** Whether the rows come in an order that a user may count on: that of a sort, a list or a procedure. */
    public static boolean isOrdered(Plan plan) {
        if (plan instanceof Sort || plan instanceof Unwind || plan instanceof Plan.Host || plan instanceof Union) {
            return true;
        }
        if (plan instanceof Aggregate aggregate && aggregate.keys().isEmpty()) {
            return false;
        }
        return (plan instanceof Apply apply && isOrdered(apply.inner()))
                || (plan instanceof Unary unary && isOrdered(unary.input()));
    }

    /** Whether two runs on one argument may give different rows, so that equal arguments cannot share a run. */
    public static boolean isRandom(Plan plan) {
        return operators(plan)
                .anyMatch(operator -> operator instanceof Plan.Host
                        || (operator instanceof Plan.Paths paths
                                && paths.graph().conditions().stream().anyMatch(Expressions::isRandom))
                        || (operator instanceof Project project && project.mayAggregate())
                        || expressions(operator).stream().anyMatch(Expressions::isRandom));
    }

    /** The expressions that this very operator evaluates on rows. */
    public static Collection<Expression> expressions(Plan plan) {
        if (plan instanceof Filter filter) {
            return List.of(filter.condition());
        } else if (plan instanceof Project project) {
            return project.items().values();
        } else if (plan instanceof Unwind unwind) {
            return List.of(unwind.list());
        }
        return plan instanceof Seek seek ? List.of(seek.condition()) : List.of();
    }

    public static Plan filter(Plan input, List<Expression> conjuncts) {
        return conjuncts.isEmpty() ? input : new Filter(input, Expressions.allOf(conjuncts));
    }

    public static Plan project(Plan input, Map<String, Expression> items) {
        return items.isEmpty() ? input : new Project(input, items, false);
    }

    public static Set<String> union(Collection<String> some, Collection<String> others) {
        Set<String> union = new LinkedHashSet<>(some);
        union.addAll(others);
        return union;
    }

    public static Set<String> minus(Collection<String> some, Collection<String> others) {
        Set<String> rest = new LinkedHashSet<>(some);
        others.forEach(rest::remove);
        return rest;
    }

    private static Set<String> collect(Plan plan, Function<Plan, Set<String>> variables) {
        Set<String> all = new LinkedHashSet<>();
        operators(plan).forEach(operator -> all.addAll(variables.apply(operator)));
        return all;
    }
}
