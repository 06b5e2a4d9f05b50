package wcoj.procedures.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code RETURN} or a {@code WITH}.
 *
 * @param mayAggregate false if its items surely call no aggregating function
 * @param items none for a star
 * @param after the rest of the query after a {@code WITH}, its {@code WHERE} included; null after a {@code RETURN}
 */
public record Projection(
        boolean distinct,
        boolean mayAggregate,
        List<Item> items,
        List<SortKey> order,
        @Nullable Expression skip,
        @Nullable Expression limit,
        @Nullable Remainder after) {
    public record Item(String column, Expression expression) {}

    public record SortKey(Expression expression, boolean descending) {}

    /** A {@code RETURN} of these items and no more. */
    public static Projection of(Item... items) {
        return new Projection(false, true, List.of(items), List.of(), null, null, null);
    }
}
