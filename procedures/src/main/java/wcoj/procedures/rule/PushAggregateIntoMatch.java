package wcoj.procedures.rule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.logical.Grouping;
import wcoj.procedures.logical.Plan;
import wcoj.procedures.logical.Plan.Aggregate;
import wcoj.procedures.logical.Plan.Distinct;
import wcoj.procedures.logical.Plan.Filter;
import wcoj.procedures.logical.Plan.InJoin;
import wcoj.procedures.logical.Plan.Match;
import wcoj.procedures.logical.Plan.Project;
import wcoj.procedures.logical.Plan.Unary;
import wcoj.procedures.logical.Plans;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expressions;

/**
 * Offers an aggregate or a {@code DISTINCT} to the join below it, which then makes no row for a match.
 *
 * <pre>
 *                                             InJoin sum(r.amount) by a.name
 * Aggregate sum(v) by k                         Aggregate sum(v) by k
 *   Project k := a.name, v := r.amount  becomes   Project k := a.name, v := r.amount
 *     Match (a)-[r]->(b)                            Match (a)-[r]->(b)
 * </pre>
 */
final class PushAggregateIntoMatch implements Rule {

    /** It applies to the parent, which shows whether the offer was made already. */
    @Override
    public @Nullable Plan apply(Plan plan) {
        List<Plan> children = new ArrayList<>(plan.children());
        for (int i = 0; i < children.size() && !(plan instanceof InJoin); i++) {
            Grouping grouping = groupingOf(children.get(i));
            if (grouping != null) {
                children.set(i, new InJoin(children.get(i), grouping));
                return plan.withChildren(children);
            }
        }
        return null;
    }

    private static @Nullable Grouping groupingOf(Plan plan) {
        if (!(plan instanceof Aggregate || plan instanceof Distinct)) {
            return null;
        }
        Map<String, Expression> keys = new LinkedHashMap<>();
        (plan instanceof Aggregate aggregate ? aggregate.keys() : ((Distinct) plan).keys())
                .forEach(key -> keys.put(key, new Expression.Variable(key)));
        Map<String, Aggregation> aggregations =
                plan instanceof Aggregate aggregate ? aggregate.aggregations() : Map.of();
        return above(
                ((Unary) plan).input(), new Grouping(keys, aggregations, List.of(), List.of(), List.of(), List.of()));
    }

    /** The grouping in terms of the match below {@code plan}, or null. */
    private static @Nullable Grouping above(Plan plan, Grouping grouping) {
        if (plan instanceof Match match) {
            // If the join gives up, the input is read again.
            return !Plans.isRandom(match.input())
                            && match.graph().variables().containsAll(Expressions.reads(expressions(grouping)))
                    ? grouping
                    : null;
        } else if (plan instanceof Plan.Unique unique && unique.input() instanceof Match) {
            return above(unique.input(), grouping);
        } else if (plan instanceof Filter filter) {
            List<Expression> filters = new ArrayList<>(grouping.filters());
            filters.addAll(Expressions.conjuncts(filter.condition()));
            return above(
                    filter.input(),
                    new Grouping(grouping.keys(), grouping.aggregations(), filters, List.of(), List.of(), List.of()));
        }
        Grouping inlined = plan instanceof Project project ? inline(grouping, project) : null;
        return inlined == null ? null : above(((Unary) plan).input(), inlined);
    }

    private static @Nullable Grouping inline(Grouping grouping, Project project) {
        Set<String> read = Expressions.reads(expressions(grouping));
        // Neo4j evaluates an item that nothing reads, and so raises its error.
        boolean losesNoError = project.items().entrySet().stream()
                .allMatch(item -> read.contains(item.getKey()) || Expressions.isLookUp(item.getValue()));
        if (project.mayAggregate()
                || !losesNoError
                || expressions(grouping).stream().anyMatch(each -> Aliases.inline(each, project) == null)) {
            return null;
        }
        UnaryOperator<Expression> inline = each -> Objects.requireNonNull(Aliases.inline(each, project));
        Map<String, Expression> keys = new LinkedHashMap<>(grouping.keys());
        keys.replaceAll((variable, key) -> inline.apply(key));
        Map<String, Aggregation> aggregations = new LinkedHashMap<>(grouping.aggregations());
        aggregations.replaceAll((variable, aggregation) -> (Aggregation) inline.apply(aggregation));
        return new Grouping(
                keys, aggregations, grouping.filters().stream().map(inline).toList(), List.of(), List.of(), List.of());
    }

    private static List<Expression> expressions(Grouping grouping) {
        List<Expression> all = new ArrayList<>(grouping.keys().values());
        all.addAll(grouping.aggregations().values());
        all.addAll(grouping.filters());
        return all;
    }
}
