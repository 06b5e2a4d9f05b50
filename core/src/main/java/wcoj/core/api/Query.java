package wcoj.core.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import wcoj.core.structure.qdag.Evaluation;
import wcoj.core.structure.qdag.Formula;
import wcoj.core.structure.qdag.Points;

/**
 * A set of rows, told by how it is made of relations; {@link Relation#match} starts one. Immutable and thread-safe.
 * Nothing is read until {@link #stream}, {@link #count} or {@link #top} runs it. Those see the relations as they are at
 * that call, and throw {@link IllegalArgumentException} if the query does not fit them.
 *
 * <p>A query that only {@linkplain #join joins} runs on the relations' tries. The other operations and {@link #top} run
 * on lazy qdags, which need no attribute order and take up to 12 variables.
 */
public final class Query {
    private final Strings strings;
    private final Function<Reading, Algebra> algebra;

    /** Empty unless the query only joins. */
    private final List<Match> matches;

    private final List<String> order;

    /**
     * A row of {@link #top}.
     *
     * @param row the values
     * @param score the sum of its weights
     */
    public record Scored(Row row, double score) {}

    Query(List<Match> matches) {
        this(
                matches.get(0).relation().schema.strings(),
                reading -> matches.stream()
                        .map(match -> Algebra.of(match, reading))
                        .reduce((left, right) -> left.joined(right, Formula::join))
                        .orElseThrow(),
                matches,
                List.of());
    }

    private Query(Strings strings, Function<Reading, Algebra> algebra, List<Match> matches, List<String> order) {
        this.strings = strings;
        this.algebra = algebra;
        this.matches = matches;
        this.order = order;
    }

    /** The natural join: rows of both that agree on the variables that they share. Also the intersection. */
    public Query join(Query other) {
        Query joined = with(other, (left, right) -> left.joined(right, Formula::join));
        return matches.isEmpty() || other.matches.isEmpty()
                ? joined
                : new Query(
                        Stream.concat(matches.stream(), other.matches.stream()).toList());
    }

    /** The theta-join: the rows of the natural join for which the condition holds. */
    public Query join(Query other, Condition condition) {
        return join(other).select(condition);
    }

    /**
     * Binds these variables first, and in this order, instead of the planner's choice. Call it after the last join.
     * On sorted layouts, rows then come sorted by those of them that hold integers and follow no string.
     */
    public Query order(String... variables) {
        if (matches.isEmpty()) {
            throw new IllegalStateException("Only a query of nothing but joins has an order. Leave it out here");
        }
        List<String> first = List.of(variables);
        first.forEach(variable -> Row.placeOf(variable, Conjunction.variables(matches)));
        if (Set.copyOf(first).size() < first.size()) {
            throw new IllegalArgumentException("An order must name each variable at most once, but is " + first);
        }
        return new Query(strings, algebra, matches, first);
    }

    /** The rows, each once, found as they are read. Limit them with {@link Stream#limit}. */
    public Stream<Row> stream() {
        if (!matches.isEmpty()) {
            Conjunction run = new Conjunction(matches, order, strings);
            return rows(
                    run.join::next,
                    () -> new Row(run.heading, run.join.binding().clone()));
        }
        Algebra run = algebra.apply(new Reading());
        Row.Heading heading = run.heading(strings);
        Points points = new Evaluation(run.formula()).points();
        return rows(points::next, () -> {
            int[] keys = new int[heading.variables().size()];
            Arrays.setAll(keys, points::get);
            return new Row(heading, keys);
        });
    }

    /** The number of rows. None is built. */
    public long count() {
        return matches.isEmpty()
                ? new Evaluation(algebra.apply(new Reading()).formula()).count()
                : new Conjunction(matches, order, strings).join.count();
    }

    /** Gives each row of a single {@link Relation#match} a finite weight, for {@link #top}. */
    public Query weighted(ToDoubleFunction<Row> weight) {
        if (matches.size() != 1 || !order.isEmpty()) {
            throw new IllegalStateException("A weight belongs to one relation. Call weighted right after match");
        }
        Match match = matches.get(0);
        return new Query(List.of(new Match(match.relation(), match.terms(), Objects.requireNonNull(weight))));
    }

    /**
     * The k rows with the highest sum of {@linkplain #weighted weights}, best first; negate the weights for the lowest.
     * It weighs each tuple once, and skips the parts of the join that cannot make it.
     */
    public List<Scored> top(int k) {
        if (k < 1) {
            throw new IllegalArgumentException("Ask top for at least 1 row, not " + k);
        }
        requireNoOrder();
        return algebra.apply(new Reading()).top(k, strings);
    }

    /** The rows for which the condition holds. */
    public Query select(Condition condition) {
        return then(rows -> rows.as(rows.formula().select(condition.theta(rows.kinds(), strings))));
    }

    /** The distinct values of these variables. */
    public Query project(String... variables) {
        String[] kept = variables.clone();
        return then(rows -> rows.as(rows.formula().project(kept)).unweighted());
    }

    /** The rows of either query. Both have the same variables. */
    public Query union(Query other) {
        return with(other, (left, right) -> left.combined(right, Formula::or, List.of()));
    }

    /** The rows that the other query lacks. Both have the same variables. */
    public Query minus(Query other) {
        return with(other, (left, right) -> left.filtered(right, Formula::minus));
    }

    /** The rows of integers below {@code limit} that this query lacks. */
    public Query complement(int limit) {
        return then(rows -> rows.complement(limit));
    }

    /** Each row with each row of the other query. They share no variable. */
    public Query product(Query other) {
        return with(other, (left, right) -> left.joined(right, Formula::product));
    }

    /** The rows that join with some row of the other query. */
    public Query semijoin(Query other) {
        return with(other, (left, right) -> left.filtered(right, Formula::semijoin));
    }

    /** The rows that join with no row of the other query. */
    public Query antijoin(Query other) {
        return with(other, (left, right) -> left.filtered(right, Formula::antijoin));
    }

    /** The values of the variables that the divisor lacks which occur here with every row of the divisor. */
    public Query divide(Query divisor) {
        return with(divisor, (left, right) -> left.combined(right, Formula::divide, List.of()));
    }

    private Query with(Query other, BinaryOperator<Algebra> operation) {
        if (other.strings != strings) {
            throw new IllegalArgumentException("The relations belong to two catalogs. Define them in one");
        }
        requireNoOrder();
        other.requireNoOrder();
        return new Query(
                strings,
                reading -> operation.apply(algebra.apply(reading), other.algebra.apply(reading)),
                List.of(),
                List.of());
    }

    private Query then(UnaryOperator<Algebra> operation) {
        requireNoOrder();
        return new Query(strings, algebra.andThen(operation), List.of(), List.of());
    }

    private void requireNoOrder() {
        if (!order.isEmpty()) {
            throw new IllegalStateException("Only stream and count can follow order. Call it last, or leave it out");
        }
    }

    private static Stream<Row> rows(BooleanSupplier advance, Supplier<Row> current) {
        int traits = Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.NONNULL | Spliterator.IMMUTABLE;
        Spliterator<Row> rows = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, traits) {
            private boolean more = true;

            @Override
            public boolean tryAdvance(Consumer<? super Row> action) {
                more = more && advance.getAsBoolean();
                if (more) {
                    action.accept(current.get());
                }
                return more;
            }
        };
        return StreamSupport.stream(rows, false);
    }
}
