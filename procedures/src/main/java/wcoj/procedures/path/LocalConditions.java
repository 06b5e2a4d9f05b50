package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.path.PathLists.View;
import wcoj.procedures.path.Place.InList;
import wcoj.procedures.path.Place.Which;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.IsNull;
import wcoj.procedures.syntax.Expression.ListOf;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Subscript;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;

/**
 * Recognises a condition on a few elements of a path. For example, {@code all(i IN range(0, size(r) - 2) WHERE r[i].t <
 * r[i + 1].t)} becomes {@code previous.t < current.t} at every step, and {@code last(r).t - r[0].t <= 60} becomes {@code
 * last.t - first.t <= 60} at the end.
 */
final class LocalConditions {
    private final PathGraph graph;
    private final PathLists lists;
    private final Map<String, Place> places = new LinkedHashMap<>();

    private LocalConditions(PathGraph graph, PathLists lists) {
        this.graph = graph;
        this.lists = lists;
    }

    /** Constraints that together mean the same as the condition, or null. */
    static @Nullable List<Constraint.Local> of(Expression condition, PathGraph graph, PathLists lists) {
        return new LocalConditions(graph, lists).recognise(simplified(condition));
    }

    /** The name under which predicates know a place. No text can have it. */
    static String nameOf(Place place) {
        return "  " + place;
    }

    private @Nullable List<Constraint.Local> recognise(Expression condition) {
        if (!(condition instanceof ForAll all)) {
            return split(condition, null, false);
        }
        View view = lists.viewOf(all.list());
        if (view != null) {
            Expression element = view.value().apply(at(new InList(view.list(), Which.CURRENT)));
            return view.dropsLast()
                    ? null
                    : split(
                            Expressions.substitute(all.predicate(), all.variable(), element),
                            view.list(),
                            view.dropsFirst());
        }
        return all.list() instanceof Call range
                        && range.function().equals("range")
                        && range.arguments().size() == 2
                ? overIndexes(all, range.arguments())
                : null;
    }

    /** The indexes must run over every element, or over every two neighbours. */
    private @Nullable List<Constraint.Local> overIndexes(ForAll all, List<Expression> range) {
        Long first = PathLists.integer(range.get(0));
        PathLists.Size last = lists.sizeOf(range.get(1));
        if (first == null || last == null || first < 0) {
            return null;
        }
        List<Elements> indexed = new ArrayList<>();
        long highest = -1 - last.plus();

        Expression predicate = Expressions.replace(all.predicate(), part -> {
            View view = part instanceof Subscript subscript ? lists.viewOf(subscript.container()) : null;
            Long offset = part instanceof Subscript subscript ? offset(subscript.index(), all.variable()) : null;
            if (view == null || offset == null || !view.isWhole()) {
                return null;
            }
            // nodes(p) is one longer than the path, so its last index is one higher.
            PathLists.Size size = lists.sizeOf(view.list());
            long top = highest + size.plus();
            boolean covers = size.segment() == last.segment() && (top + first == 0 || top + first == 1);
            if (!covers || offset > top || offset + first < 0) {
                return null;
            }
            indexed.add(view.list());
            return view.value().apply(at(new InList(view.list(), offset == top ? Which.CURRENT : Which.PREVIOUS)));
        });
        if (indexed.isEmpty()
                || indexed.stream().map(lists::sizeOf).distinct().count() > 1
                || indexed.stream().map(Elements::segment).distinct().count() > 1
                || Expressions.reads(predicate).contains(all.variable())) {
            return null;
        }
        boolean skipsFirst = highest + lists.sizeOf(indexed.get(0)).plus() + first == 1;
        return split(predicate, indexed.get(0), skipsFirst);
    }

    /** The constant c of an index {@code variable + c}, or null. */
    private static @Nullable Long offset(Expression index, String variable) {
        if (index.equals(new Variable(variable))) {
            return 0L;
        }
        if (index instanceof Arithmetic sum && sum.left().equals(new Variable(variable))) {
            Long constant = PathLists.integer(sum.right());
            return constant == null
                    ? null
                    : sum.operator().equals("+")
                            ? constant
                            : sum.operator().equals("-") ? Long.valueOf(-constant) : null;
        }
        return null;
    }

    /** One constraint for each conjunct, or null if one still reads a list or a path. */
    private @Nullable List<Constraint.Local> split(Expression predicate, @Nullable Elements loop, boolean skipsFirst) {
        List<Constraint.Local> constraints = new ArrayList<>();
        for (Expression conjunct : Expressions.conjuncts(Expressions.replace(predicate, part -> fixed(part, loop)))) {
            Map<String, Place> read = new LinkedHashMap<>(places);
            read.keySet().retainAll(Expressions.reads(conjunct));
            Constraint.Local local = new Constraint.Local(conjunct, read, skipsFirst, null);
            if (!Collections.disjoint(Expressions.reads(conjunct), graph.variables())
                    || (loop != null
                            && (local.loop() == null
                                    || !read.values().stream().allMatch(place -> isKnownIn(loop, place))))) {
                return null;
            }
            constraints.add(local);
        }
        return constraints;
    }

    /** The first or the last element of a list, or a variable that is no list. */
    private @Nullable Expression fixed(Expression expression, @Nullable Elements loop) {
        Place single = lists.placeOf(expression);
        if (single != null) {
            return at(single);
        }
        View view = null;
        Which which = null;
        if (expression instanceof Call call && List.of("head", "last").contains(call.function())) {
            view = lists.viewOf(call.arguments().get(0));
            which = call.function().equals("head") ? Which.FIRST : Which.LAST;
        } else if (expression instanceof Subscript subscript) {
            view = lists.viewOf(subscript.container());
            which = view == null ? null : whichAt(subscript.index(), view.list());
        }
        boolean exists =
                view != null && (lists.fewest(view.list()) > 0 || view.list().equals(loop));
        return view == null || which == null || !view.isWhole() || !exists
                ? null
                : view.value().apply(at(new InList(view.list(), which)));
    }

    private @Nullable Which whichAt(Expression index, Elements list) {
        PathLists.Size size = lists.sizeOf(list);
        if (Objects.equals(PathLists.integer(index), 0L)) {
            return Which.FIRST;
        }
        return Objects.equals(PathLists.integer(index), -1L)
                        || new PathLists.Size(size.segment(), size.plus() - 1).equals(lists.sizeOf(index))
                ? Which.LAST
                : null;
    }

    /** Whether the search has passed the place whenever it takes an element of the list. */
    private boolean isKnownIn(Elements loop, Place place) {
        int segment = Math.max(0, loop.segment());
        if (!(place instanceof InList element)) {
            return ((Place.Junction) place).index() <= segment;
        }
        Elements list = element.list();
        boolean earlier = list.segment() != Elements.WHOLE && list.segment() < segment;
        return switch (element.which()) {
            case LAST -> earlier;
            case FIRST -> earlier || list.equals(loop) || list.equals(Elements.NODES);
            case PREVIOUS, CURRENT ->
                list.equals(loop) || (list.segment() == loop.segment() && list.segment() != Elements.WHOLE);
        };
    }

    private Expression at(Place place) {
        places.put(nameOf(place), place);
        return new Variable(nameOf(place));
    }

    /** Without double negations, and without loops over one element such as those of a group's inner conditions. */
    static Expression simplified(Expression expression) {
        Expression inner = Expressions.mapOperands(expression, LocalConditions::simplified);
        if (inner instanceof Not outer && outer.operand() instanceof Not not && isBoolean(not.operand())) {
            return not.operand();
        }
        return inner instanceof ForAll all
                        && all.list() instanceof ListOf list
                        && list.elements().size() == 1
                        && !Expressions.contains(all.predicate(), part -> Expressions.opaque(part) != null)
                ? Expressions.substitute(
                        all.predicate(), all.variable(), list.elements().get(0))
                : inner;
    }

    private static boolean isBoolean(Expression expression) {
        return expression instanceof ForAll || expression instanceof Comparison || expression instanceof IsNull;
    }
}
