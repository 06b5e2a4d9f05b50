package wcoj.procedures.logical;

import java.util.List;
import java.util.Map;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;

/**
 * An aggregate in terms of the match below it, and what the operators above it keep of its groups. Those operators still
 * decide; the join only drops the groups that they surely would.
 *
 * @param keys by their variables
 * @param aggregations by the variables of their results
 * @param filters the conjuncts between the match and the aggregate, by which the match prunes
 * @param conditions on the keys and results, which every wanted group satisfies
 * @param order on the same. Only the first groups in it that satisfy the conditions are wanted
 * @param top constants that add up to how many; empty if all are wanted
 */
public record Grouping(
        Map<String, Expression> keys,
        Map<String, Aggregation> aggregations,
        List<Expression> filters,
        List<Expression> conditions,
        List<SortKey> order,
        List<Expression> top) {

    public record SortKey(Expression value, boolean descending) {}

    public Grouping with(List<Expression> otherConditions, List<SortKey> otherOrder, List<Expression> otherTop) {
        return new Grouping(keys, aggregations, filters, otherConditions, otherOrder, otherTop);
    }
}
