package wcoj.procedures.path;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.IntegralValue;
import wcoj.mirror.host.Entity;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Sublist;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;

/** Recognises the expressions that stand for a path's lists, their sizes and their elements. */
final class PathLists {
    private final PathGraph graph;
    private final Map<String, Elements> lists = new HashMap<>();
    private final Map<String, Place> singles = new HashMap<>();

    /**
     * A list, or what a comprehension such as {@code [e IN rels | e.time]} makes of its elements.
     *
     * @param dropsFirst whether it leaves out the first element, as {@code tail} does
     * @param dropsLast whether it leaves out the last
     */
    record View(
            Elements list, UnaryOperator<Expression> value, boolean isPlain, boolean dropsFirst, boolean dropsLast) {
        boolean isWhole() {
            return !dropsFirst && !dropsLast;
        }
    }

    /** The number of a segment's repetitions, or of the whole path's relationships, and a constant more. */
    record Size(int segment, long plus) {}

    PathLists(PathGraph graph) {
        this.graph = graph;
        for (int junction = graph.junctions().size() - 1; junction >= 0; junction--) {
            singles.put(graph.junctions().get(junction).name(), new Place.Junction(junction));
        }
        for (int index = 0; index < graph.segments().size(); index++) {
            PathGraph.Segment segment = graph.segments().get(index);
            for (int node = 0; node < segment.nodes().size(); node++) {
                lists.put(segment.nodes().get(node).name(), new Elements(Entity.NODE, index, node));
            }
            for (int hop = 0; hop < segment.hops().size(); hop++) {
                Elements own = new Elements(Entity.RELATIONSHIP, index, hop);
                if (segment.single()) {
                    singles.put(segment.hops().get(hop).name(), new Place.InList(own, Place.Which.FIRST));
                } else {
                    lists.put(segment.hops().get(hop).name(), own);
                }
            }
        }
    }

    /** The place of a variable that stands for one node or relationship, or null. */
    @Nullable
    Place placeOf(Expression expression) {
        return expression instanceof Variable variable ? singles.get(variable.name()) : null;
    }

    @Nullable
    View viewOf(Expression expression) {
        if (expression instanceof Variable variable) {
            return plain(lists.get(variable.name()));
        } else if (expression instanceof Call call && call.arguments().size() == 1) {
            if (isPath(call.arguments().get(0))
                    && List.of("nodes", "relationships").contains(call.function())) {
                return plain(call.function().equals("nodes") ? Elements.NODES : relationships());
            }
            return call.function().equals("tail") ? cut(viewOf(call.arguments().get(0)), true, false) : null;
        } else if (expression instanceof Sublist sublist) {
            return sublist(sublist);
        } else if (expression instanceof Comprehension each && each.predicate().equals(Expression.TRUE)) {
            View source = viewOf(each.list());
            return source == null
                    ? null
                    : new View(
                            source.list(),
                            element -> Expressions.substitute(
                                    each.value(),
                                    each.variable(),
                                    source.value().apply(element)),
                            source.isPlain() && each.value().equals(new Variable(each.variable())),
                            source.dropsFirst(),
                            source.dropsLast());
        }
        return null;
    }

    /** All of the path's relationships. In a path of one repeated hop, they are that hop's list. */
    Elements relationships() {
        return graph.isUniform() ? new Elements(Entity.RELATIONSHIP, 0, 0) : Elements.RELATIONSHIPS;
    }

    /** Null unless the expression is a size or a length, give or take an integer. */
    @Nullable
    Size sizeOf(Expression expression) {
        if (expression instanceof Arithmetic sum && List.of("+", "-").contains(sum.operator())) {
            Size left = sizeOf(sum.left());
            Long right = integer(sum.right());
            return left == null || right == null
                    ? null
                    : new Size(left.segment(), left.plus() + (sum.operator().equals("+") ? right : -right));
        }
        if (!(expression instanceof Call call) || call.arguments().size() != 1) {
            return null;
        }
        if (call.function().equals("length") && isPath(call.arguments().get(0))) {
            return sizeOf(Elements.RELATIONSHIPS);
        }
        View view = call.function().equals("size") ? viewOf(call.arguments().get(0)) : null;
        return view == null ? null : sizeOf(view);
    }

    /** Null if the list may be too short to lose the elements that the view drops. */
    @Nullable
    Size sizeOf(View view) {
        int dropped = (view.dropsFirst() ? 1 : 0) + (view.dropsLast() ? 1 : 0);
        Size whole = sizeOf(view.list());
        return dropped > fewest(view.list()) ? null : new Size(whole.segment(), whole.plus() - dropped);
    }

    Size sizeOf(Elements list) {
        return new Size(graph.isUniform() ? 0 : list.segment(), list.equals(Elements.NODES) ? 1 : 0);
    }

    /** How many elements the list has at least. */
    long fewest(Elements list) {
        return list.segment() != Elements.WHOLE
                ? graph.segments().get(list.segment()).min()
                : sizeOf(list).plus()
                        + graph.segments().stream()
                                .mapToLong(segment ->
                                        (long) segment.min() * segment.hops().size())
                                .sum();
    }

    static @Nullable Long integer(@Nullable Expression expression) {
        return expression instanceof Literal literal
                        && literal.value() instanceof IntegralValue number
                        && number.longValue() == (int) number.longValue()
                ? Long.valueOf(number.longValue())
                : null;
    }

    private @Nullable View sublist(Sublist sublist) {
        View source = viewOf(sublist.list());
        Long from = sublist.from() == null ? Long.valueOf(0) : integer(sublist.from());
        if (source == null || from == null || from < 0 || from > 1) {
            return null;
        }
        Size size = sizeOf(source.list());
        Size to = sublist.to() == null ? size : sizeOf(sublist.to());
        boolean dropsLast = Objects.equals(integer(sublist.to()), -1L)
                || (fewest(source.list()) > 0 && new Size(size.segment(), size.plus() - 1).equals(to));
        return dropsLast || size.equals(to) ? cut(source, from == 1, dropsLast) : null;
    }

    private static @Nullable View cut(@Nullable View view, boolean first, boolean last) {
        return view == null || !view.isWhole()
                ? null
                : new View(view.list(), view.value(), view.isPlain(), first, last);
    }

    private static @Nullable View plain(@Nullable Elements list) {
        return list == null ? null : new View(list, UnaryOperator.identity(), true, false, false);
    }

    private boolean isPath(Expression expression) {
        return expression.equals(new Variable(graph.name()));
    }
}
