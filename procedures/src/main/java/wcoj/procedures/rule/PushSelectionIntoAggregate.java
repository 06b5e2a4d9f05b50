package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Grouping;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.InJoin;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Sort;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;

/**
 * Tells an aggregate inside a join of the filter and the top-k above it, so that it drops each group as it is finished.
 *
 * <pre>
 * Sort n DESC, top 10                      Sort n DESC, top 10
 *   Filter n > 2                becomes      Filter n > 2
 *     InJoin n := count(*)                     InJoin n := count(*), where n > 2, top 10 by n DESC
 * </pre>
 */
final class PushSelectionIntoAggregate implements Rule {

    @Override
    public @Nullable Plan apply(Plan plan) {
        Plan input = null;
        if (plan instanceof Filter filter) {
            input = push(filter.input(), Expressions.conjuncts(filter.condition()), List.of(), List.of());
        } else if (plan instanceof Sort sort && !sort.top().isEmpty()) {
            List<Grouping.SortKey> order = sort.keys().stream()
                    .map(key -> new Grouping.SortKey(new Expression.Variable(key.variable()), key.descending()))
                    .toList();
            input = push(sort.input(), List.of(), order, sort.top());
        }
        return input == null ? null : ((Unary) plan).withInput(input);
    }

    /** Null unless an aggregate learns something new. */
    private static @Nullable Plan push(
            Plan plan, List<Expression> conditions, List<Grouping.SortKey> order, List<Expression> top) {
        Plan input = null;
        if (plan instanceof InJoin inJoin) {
            Grouping known = inJoin.grouping();
            List<Expression> all = Stream.concat(known.conditions().stream(), conditions.stream())
                    .distinct()
                    .toList();
            Grouping more = top.isEmpty() ? known.with(all, known.order(), known.top()) : known.with(all, order, top);
            return more.equals(known) ? null : new InJoin(inJoin.input(), more);
        } else if (plan instanceof Filter filter) {
            List<Expression> all = new ArrayList<>(conditions);
            all.addAll(Expressions.conjuncts(filter.condition()));
            input = push(filter.input(), all, order, top);
        } else if (plan instanceof Project project && !project.mayAggregate()) {
            // What cannot be inlined keeps its variable, which the aggregate does not know.
            UnaryOperator<Expression> inline = each -> Objects.requireNonNullElse(Aliases.inline(each, project), each);
            input = push(
                    project.input(),
                    conditions.stream().map(inline).toList(),
                    order.stream()
                            .map(key -> new Grouping.SortKey(inline.apply(key.value()), key.descending()))
                            .toList(),
                    top);
        }
        return input == null ? null : ((Unary) plan).withInput(input);
    }
}
