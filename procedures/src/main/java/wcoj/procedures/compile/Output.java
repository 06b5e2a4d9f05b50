package wcoj.procedures.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.IntegralValue;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Count;
import wcoj.procedures.syntax.Expression.CountRows;
import wcoj.procedures.syntax.Expression.Property;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Projection;
import wcoj.procedures.syntax.Projection.Item;
import wcoj.procedures.syntax.Projection.SortKey;
import wcoj.procedures.syntax.Remainder;

/**
 * The rows that we make of the matches ourselves, and what Neo4j then does with them.
 *
 * @param values those of the columns, and then those that only the order needs
 */
public record Output(
        List<String> columns,
        List<Expression> values,
        boolean distinct,
        List<Sort> order,
        Expression.@Nullable Constant skip,
        Expression.@Nullable Constant limit,
        @Nullable Remainder rest) {
    /** Sorts by one of the values. */
    public record Sort(int value, boolean descending) {}

    /** A row for each match, with a column for each of the variables. */
    public static Output of(List<String> variables, @Nullable Remainder rest) {
        List<Expression> values =
                variables.stream().<Expression>map(Variable::new).toList();
        return new Output(variables, values, false, List.of(), null, null, rest);
    }

    /**
     * The projection, or null if it needs Neo4j.
     *
     * @param named the variables that a star stands for
     */
    public static @Nullable Output of(Projection projection, Skeleton skeleton, List<String> named) {
        List<Item> items = projection.items().isEmpty()
                ? named.stream().map(name -> new Item(name, new Variable(name))).toList()
                : projection.items();
        List<String> columns = items.stream().map(Item::column).toList();
        List<Expression> values = new ArrayList<>();
        items.forEach(item -> values.add(simplified(item.expression())));
        boolean merges = projection.distinct() || values.stream().anyMatch(Output::isCount);
        List<Sort> order = new ArrayList<>();
        for (SortKey key : projection.order()) {
            Expression value = sortValue(simplified(key.expression()), columns, values);
            if (!values.contains(value)) {
                if (isCount(value) || (merges && !values.contains(subject(value)))) {
                    return null;
                }
                values.add(value);
            }
            order.add(new Sort(values.indexOf(value), key.descending()));
        }
        boolean shadows = items.stream()
                .anyMatch(item -> skeleton.variables().contains(item.column())
                        && !item.expression().equals(new Variable(item.column())));
        if (items.isEmpty()
                || (shadows && !order.isEmpty())
                || !isBound(projection.skip())
                || !isBound(projection.limit())
                || !areReadable(values, skeleton)) {
            return null;
        }
        return new Output(
                columns,
                values,
                projection.distinct(),
                order,
                (Expression.Constant) projection.skip(),
                (Expression.Constant) projection.limit(),
                projection.after());
    }

    public static boolean isCount(Expression value) {
        return value instanceof CountRows || value instanceof Count;
    }

    public boolean counts() {
        return values.stream().anyMatch(Output::isCount);
    }

    /** Whether it is nothing but the number of matches. */
    public boolean isTotal() {
        return !values.isEmpty() && values.stream().allMatch(CountRows.class::isInstance);
    }

    /** Whether rows come out as the matches are found. */
    public boolean streams() {
        return order.isEmpty() && !counts();
    }

    /** Whether it may make no difference how often a match comes. Of the rest we can only guess. */
    public boolean mayIgnoreRepeats() {
        if (counts()) {
            return values.stream()
                    .filter(Output::isCount)
                    .allMatch(value -> value instanceof Count count && count.distinct());
        }
        return distinct
                || (rest != null && rest.names().stream().anyMatch(word -> word.matches("(?i)DISTINCT|min|max")));
    }

    public boolean reads(String variable) {
        return values.stream()
                .map(value -> subject(value instanceof Count count ? count.operand() : value))
                .anyMatch(new Variable(variable)::equals);
    }

    /** A variable of a match is never null. */
    private static Expression simplified(Expression value) {
        return value instanceof Count count && !count.distinct() && count.operand() instanceof Variable
                ? new CountRows()
                : value;
    }

    /** Puts the value of a column in place of its name. */
    private static Expression sortValue(Expression key, List<String> columns, List<Expression> values) {
        if (key instanceof Variable variable && columns.contains(variable.name())) {
            return values.get(columns.indexOf(variable.name()));
        }
        return key instanceof Property property
                ? new Property(sortValue(property.subject(), columns, values), property.key())
                : key;
    }

    /** The one variable of the simple forms: {@code a}, {@code a.name}, {@code length(p)}. Else not a variable. */
    private static Expression subject(Expression value) {
        if (value instanceof Call call && call.arguments().size() == 1) {
            // These two are null or not depending on the length.
            return Set.of("head", "last").contains(call.function())
                    ? Expression.OPAQUE
                    : call.arguments().get(0);
        }
        return value instanceof Property property ? property.subject() : value;
    }

    /** If a simple form resolves in one layout, it does so in all. */
    private static boolean areReadable(List<Expression> values, Skeleton skeleton) {
        Layout layout =
                new Layout(skeleton, skeleton.steps().stream().map(step -> 1).toList());
        for (Expression value : values) {
            Expression read = value instanceof Count count ? count.operand() : value;
            if (value instanceof CountRows) {
                continue;
            }
            if (!(subject(read) instanceof Variable)) {
                return false;
            }
            try {
                layout.resolve(read);
            } catch (NotUnderstoodException e) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBound(@Nullable Expression bound) {
        return bound == null
                || bound instanceof Expression.Parameter
                || (bound instanceof Expression.Literal literal && literal.value() instanceof IntegralValue);
    }
}
