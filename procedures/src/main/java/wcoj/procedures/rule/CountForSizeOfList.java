package wcoj.procedures.rule;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.Aggregator;
import wcoj.procedures.syntax.Expressions;

/**
 * Counts in place of collecting a list of which only the size is read.
 *
 * <pre>
 * Project n := size(partners)                             Project n := partners
 *   Aggregate partners := collect(DISTINCT c)   becomes     Aggregate partners := count(DISTINCT c)
 * </pre>
 */
final class CountForSizeOfList implements Rule {
    private final Set<String> counted = new HashSet<>();

    /** {@code whole} is the plan that it will be applied to. */
    CountForSizeOfList(Plan whole) {
        Plans.operators(whole).forEach(operator -> {
            if (operator instanceof Aggregate aggregate) {
                aggregate.aggregations().forEach((result, aggregation) -> {
                    if (aggregation.function() == Aggregator.COLLECT) {
                        counted.add(result);
                    }
                });
            }
        });
        Plans.operators(whole).forEach(operator -> counted.removeAll(readWhole(operator)));
    }

    private Set<String> readWhole(Plan operator) {
        return operator instanceof Project || operator instanceof Filter
                ? Expressions.reads(Plans.expressions(operator).stream()
                        .map(each -> Expressions.replace(each, part -> listOf(part) == null ? null : Expression.NULL))
                        .toList())
                : operator.reads();
    }

    @Override
    public @Nullable Plan apply(Plan plan) {
        if (plan instanceof Aggregate aggregate) {
            Map<String, Aggregation> aggregations = new LinkedHashMap<>(aggregate.aggregations());
            aggregations.replaceAll((result, each) -> counted.contains(result)
                    ? new Aggregation(Aggregator.COUNT, each.distinct(), each.operand())
                    : each);
            return aggregations.equals(aggregate.aggregations())
                    ? null
                    : new Aggregate(aggregate.input(), aggregate.keys(), aggregations);
        }
        if (counted.isEmpty()
                || Plans.expressions(plan).stream()
                        .noneMatch(each -> Expressions.contains(each, part -> listOf(part) != null))) {
            return null;
        }
        if (plan instanceof Filter filter) {
            return new Filter(filter.input(), Expressions.replace(filter.condition(), this::listOf));
        }
        Project project = (Project) plan;
        Map<String, Expression> items = new LinkedHashMap<>(project.items());
        items.replaceAll((variable, item) -> Expressions.replace(item, this::listOf));
        return new Project(project.input(), items, project.mayAggregate());
    }

    /** The variable, if the expression is the size of one that is counted. */
    private @Nullable Expression listOf(Expression expression) {
        String list = Expressions.sizedVariable(expression);
        return list != null && counted.contains(list) ? new Expression.Variable(list) : null;
    }
}
