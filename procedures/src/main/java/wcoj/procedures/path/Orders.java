package wcoj.procedures.path;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.path.Constraint.Local;
import wcoj.procedures.path.PathLists.View;
import wcoj.procedures.path.Place.InList;
import wcoj.procedures.path.Place.Which;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Case;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Reduce;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;

/** What follows when a property rises or falls from each step of a path to the next. */
final class Orders {
    private Orders() {}

    /** That the property of a list's elements rises, or else falls. */
    record Order(Elements list, String key, boolean rising, boolean strict) {
        Expression at(Which which) {
            return new Expression.Property(new Variable(LocalConditions.nameOf(new InList(list, which))), key);
        }
    }

    /**
     * That an element is at most, or below, {@code width} more than the first.
     *
     * @param width a constant
     */
    record Window(Expression width, boolean strict) {}

    /** {@code low < high} or {@code low <= high}, whichever way round it was written. */
    private record Below(Expression low, Expression high, boolean strict) {
        static @Nullable Below of(Expression condition) {
            if (!(condition instanceof Comparison c)) {
                return null;
            }
            return switch (c.operator()) {
                case LESS, LESS_OR_EQUAL -> new Below(c.left(), c.right(), c.operator() == ComparisonOperator.LESS);
                case GREATER, GREATER_OR_EQUAL ->
                    new Below(c.right(), c.left(), c.operator() == ComparisonOperator.GREATER);
                default -> null;
            };
        }
    }

    /** Null unless the constraint is just an order between neighbours. */
    static @Nullable Order orderOf(Local local) {
        Below below = Below.of(local.predicate());
        Elements list = local.loop();
        if (below == null || list == null || !(below.low() instanceof Expression.Property low)) {
            return null;
        }
        Order rising = new Order(list, low.key(), true, below.strict());
        if (below.low().equals(rising.at(Which.PREVIOUS)) && below.high().equals(rising.at(Which.CURRENT))) {
            return rising;
        }
        return below.low().equals(rising.at(Which.CURRENT)) && below.high().equals(rising.at(Which.PREVIOUS))
                ? new Order(list, low.key(), false, below.strict())
                : null;
    }

    /**
     * A bound on the last element that holds for every element, because of the order, or null. If times rise, {@code
     * last.t - first.t <= 60} implies {@code current.t - first.t <= 60} at every step.
     */
    static @Nullable Local atEveryStep(Local local, Order order) {
        Below below = Below.of(local.predicate());
        InList last = new InList(order.list(), Which.LAST);
        InList current = new InList(order.list(), Which.CURRENT);
        String name = LocalConditions.nameOf(last);
        if (below == null
                || !growsWith(order.rising() ? below.low() : below.high(), order.at(Which.LAST), name)
                || Expressions.reads(order.rising() ? below.high() : below.low())
                        .contains(name)
                || !Set.of(last, new InList(order.list(), Which.FIRST), new Place.Junction(0))
                        .containsAll(local.places().values())) {
            return null;
        }
        Map<String, Place> places = new LinkedHashMap<>(local.places());
        places.remove(name);
        places.put(LocalConditions.nameOf(current), current);
        return new Local(
                Expressions.substitute(local.predicate(), name, new Variable(LocalConditions.nameOf(current))), places);
    }

    /** Whether the expression never falls when the value rises, and reads the value's variable nowhere else. */
    private static boolean growsWith(Expression expression, Expression value, String variable) {
        if (Expressions.isTimeBetween(expression)) {
            List<Expression> ends = Expressions.operands(((Expression.Property) expression).subject());
            return ends.get(1).equals(value) && !Expressions.reads(ends.get(0)).contains(variable);
        }
        return expression.equals(value)
                || (expression instanceof Arithmetic difference
                        && difference.operator().equals("-")
                        && difference.left().equals(value)
                        && !Expressions.reads(difference.right()).contains(variable));
    }

    /** Null unless the constraint is {@code t - first <= width} or {@code t <= first + width}, for every t or the last. */
    static @Nullable Window windowOf(Local local, Order order) {
        Below below = Below.of(local.predicate());
        if (below == null || !order.rising() || local.skipsFirst()) {
            return null;
        }
        Expression time = order.at(local.loop() == null ? Which.LAST : Which.CURRENT);
        Expression first = order.at(Which.FIRST);
        Expression width = below.low().equals(new Arithmetic("-", time, first))
                ? below.high()
                : below.low().equals(time)
                                && below.high() instanceof Arithmetic sum
                                && sum.operator().equals("+")
                                && sum.left().equals(first)
                        ? sum.right()
                        : null;
        return width != null && Expressions.isConstant(width) ? new Window(width, below.strict()) : null;
    }

    /**
     * The order that a {@code reduce} checks, or null. It carries the latest value along, and a marker once the order is
     * broken: {@code reduce(seen = head(l), t IN tail(l) | CASE WHEN seen < t THEN t ELSE marker END) <> marker}. A value
     * above the marker would mend a broken order, so the order is implied only where there is none.
     */
    static @Nullable Local ofReduce(Expression condition, PathLists lists) {
        Expression marker = condition instanceof Comparison c && c.operator() == ComparisonOperator.NOT_EQUAL
                ? c.right()
                : Expression.NULL;
        Expression folded = condition instanceof Comparison c && c.operator() == ComparisonOperator.NOT_EQUAL
                ? c.left()
                : condition instanceof Not not && not.operand() instanceof IsNull isNull ? isNull.operand() : condition;
        if (!(folded instanceof Reduce reduce
                && !folded.equals(condition)
                && Expressions.isConstant(marker)
                && reduce.step() instanceof Case choice
                && choice.conditions().size() == 1
                && choice.values().get(1).equals(marker))) {
            return null;
        }
        View view = lists.viewOf(reduce.list());
        Below below = Below.of(choice.conditions().get(0));
        Expression value = choice.values().get(0);
        Expression seen = new Variable(reduce.accumulator());
        if (view == null
                || view.dropsLast()
                || below == null
                || !below.low().equals(seen)
                || !below.high().equals(value)
                || !Expressions.reads(value).equals(Set.of(reduce.variable()))) {
            return null;
        }
        Map<String, Place> places = new LinkedHashMap<>();
        Function<Which, Expression> at = which -> {
            InList place = new InList(view.list(), which);
            if (which != Which.FIRST) {
                places.put(LocalConditions.nameOf(place), place);
            }
            return Expressions.substitute(
                    value, reduce.variable(), view.value().apply(new Variable(LocalConditions.nameOf(place))));
        };
        Expression current = at.apply(Which.CURRENT);
        // If the list is a tail, the fold must start from the value of the head.
        if (!(current instanceof Expression.Property property && property.subject() instanceof Variable)
                || (view.dropsFirst() && !at.apply(Which.FIRST).equals(firstOf(reduce.initial(), lists)))) {
            return null;
        }
        ComparisonOperator operator = below.strict() ? ComparisonOperator.LESS : ComparisonOperator.LESS_OR_EQUAL;
        return new Local(
                new Comparison(operator, at.apply(Which.PREVIOUS), current),
                places,
                true,
                marker.equals(Expression.NULL) ? null : marker);
    }

    private static Expression firstOf(Expression initial, PathLists lists) {
        return Expressions.replace(initial, part -> {
            boolean isHead = (part instanceof Call call && call.function().equals("head"))
                    || (part instanceof Subscript subscript
                            && Objects.equals(PathLists.integer(subscript.index()), 0L));
            View view = isHead ? lists.viewOf(Expressions.operands(part).get(0)) : null;
            return view == null || !view.isWhole()
                    ? null
                    : view.value().apply(new Variable(LocalConditions.nameOf(new InList(view.list(), Which.FIRST))));
        });
    }
}
