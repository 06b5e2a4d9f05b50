package wcoj.procedures.aggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Variables;
import wcoj.procedures.logical.Grouping;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.Term;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Aggregation;
import wcoj.procedures.syntax.Expression.Aggregator;
import wcoj.procedures.syntax.Expressions;

/**
 * A {@link Grouping} in the terms of one expansion.
 *
 * @param conditions those that the join can evaluate
 * @param order the first keys of the sort, as far as the join can evaluate them. Empty unless it knows all conditions
 * @param orderIsWhole whether no further key breaks a tie
 */
public record GroupTerms(
        List<Term> keys, List<Aggregate> aggregates, List<Term> conditions, List<SortKey> order, boolean orderIsWhole) {

    record Aggregate(Aggregator function, boolean distinct, Term operand) {
        boolean countsRows() {
            return function == Aggregator.COUNT && !distinct && operand.equals(new Term.Given(Expression.TRUE));
        }

        /** Whether it counts different nodes or relationships. */
        boolean countsElements() {
            return function == Aggregator.COUNT && distinct && operand instanceof Term.Element;
        }

        /** Whether its state grows with the matches. */
        boolean holdsValues() {
            return distinct || function == Aggregator.COLLECT;
        }
    }

    record SortKey(Term value, boolean descending) {}

    /** Null if the join cannot evaluate a key or an operand. */
    public static @Nullable GroupTerms of(Grouping grouping, Expansion expansion) {
        Map<String, Term> names = new HashMap<>();
        List<Term> keys = new ArrayList<>();
        for (Map.Entry<String, Expression> key : grouping.keys().entrySet()) {
            Term term = expansion.resolve(key.getValue(), Map.of());
            if (term == null) {
                return null;
            }
            keys.add(term);
            names.put(key.getKey(), term);
        }
        List<Aggregate> aggregates = new ArrayList<>();
        Map<String, Term> sizes = new HashMap<>();
        for (Map.Entry<String, Aggregation> entry : grouping.aggregations().entrySet()) {
            Aggregator function = entry.getValue().function();
            Term operand = expansion.resolve(entry.getValue().operand(), Map.of());
            if (operand == null) {
                return null;
            }
            (function == Aggregator.COLLECT ? sizes : names)
                    .put(entry.getKey(), new Term.Aggregated(aggregates.size()));
            aggregates.add(new Aggregate(
                    function,
                    entry.getValue().distinct() && function != Aggregator.MIN && function != Aggregator.MAX,
                    operand));
        }
        Function<Expression, @Nullable Term> above = expression -> resolveAbove(expression, names, sizes, expansion);
        List<Term> conditions = grouping.conditions().stream()
                .map(above)
                .filter(Objects::nonNull)
                .toList();
        List<SortKey> order = new ArrayList<>();
        for (Grouping.SortKey key :
                conditions.size() == grouping.conditions().size() ? grouping.order() : List.<Grouping.SortKey>of()) {
            Term value = above.apply(key.value());
            if (value == null) {
                break;
            }
            order.add(new SortKey(value, key.descending()));
        }
        return new GroupTerms(
                keys,
                aggregates,
                conditions,
                order,
                order.size() == grouping.order().size());
    }

    /** Of a collected list the join knows only the size, for which the list's variable then stands. */
    private static @Nullable Term resolveAbove(
            Expression expression, Map<String, Term> names, Map<String, Term> sizes, Expansion expansion) {
        Predicate<Expression> isSize = part -> sizes.containsKey(Expressions.sizedVariable(part));
        if (!names.keySet()
                .containsAll(Expressions.reads(
                        Expressions.replace(expression, part -> isSize.test(part) ? Expression.NULL : null)))) {
            return null;
        }
        Map<String, Term> all = new HashMap<>(names);
        all.putAll(sizes);
        return expansion.resolve(
                Expressions.replace(
                        expression,
                        part -> isSize.test(part) ? Expressions.operands(part).get(0) : null),
                all);
    }

    /** All terms in it, however deep. */
    public Stream<Term> all() {
        return Stream.of(
                        keys.stream(),
                        aggregates.stream().map(Aggregate::operand),
                        conditions.stream(),
                        order.stream().map(SortKey::value))
                .flatMap(terms -> terms)
                .flatMap(Term::all);
    }

    /** The variables that the keys and the operands read. */
    Variables variables() {
        return all().map(Term::variables).reduce(Variables.NONE, Variables::plus);
    }

    /** Whether a match that comes twice counts once. */
    public boolean ignoresDuplicates() {
        return aggregates.stream()
                .allMatch(each ->
                        each.distinct() || each.function() == Aggregator.MIN || each.function() == Aggregator.MAX);
    }
}
