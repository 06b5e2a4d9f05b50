package wcoj.procedures.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.mirror.host.Entity;
import wcoj.procedures.path.PathLists.Size;
import wcoj.procedures.path.PathLists.View;
import wcoj.procedures.syntax.Clause;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expression.Arithmetic;
import wcoj.procedures.syntax.Expression.Call;
import wcoj.procedures.syntax.Expression.Comparison;
import wcoj.procedures.syntax.Expression.ComparisonOperator;
import wcoj.procedures.syntax.Expression.Comprehension;
import wcoj.procedures.syntax.Expression.ForAll;
import wcoj.procedures.syntax.Expression.ListOf;
import wcoj.procedures.syntax.Expression.Literal;
import wcoj.procedures.syntax.Expression.Not;
import wcoj.procedures.syntax.Expression.Single;
import wcoj.procedures.syntax.Expression.Subquery;
import wcoj.procedures.syntax.Expression.SubqueryKind;
import wcoj.procedures.syntax.Expression.Variable;
import wcoj.procedures.syntax.Expressions;

/**
 * Recognises the ways to say that no node comes twice in a list {@code l}:
 *
 * <pre>
 * size(apoc.coll.toSet(l)) = size(l)
 * COUNT { UNWIND l AS n RETURN DISTINCT n } = size(l)
 * all(n IN l WHERE single(m IN l WHERE m = n))
 * all(n IN l WHERE size([m IN l WHERE m = n]) = 1)
 * NOT apoc.coll.containsDuplicates(l)
 * </pre>
 *
 * <p>The nodes of a ring have one repeat, so for those the size may be one less.
 */
record DistinctNodes(PathGraph graph, PathLists lists) {
    /** Constraints that together mean the same as the condition, or null. */
    @Nullable
    List<Constraint> of(Expression condition) {
        if (condition instanceof Not not
                && not.operand() instanceof Call call
                && call.written().equals("apoc.coll.containsDuplicates")) {
            return distinct(call.arguments().get(0), 0);
        }
        if (condition instanceof ForAll all) {
            return occursOnce(all.predicate(), all.variable(), all.list()) ? distinct(all.list(), 0) : null;
        }
        if (condition instanceof Comparison comparison && comparison.operator() == ComparisonOperator.EQUAL) {
            List<Constraint> left = counted(comparison.left(), comparison.right());
            return left != null ? left : counted(comparison.right(), comparison.left());
        }
        return null;
    }

    private @Nullable List<Constraint> counted(Expression distinctCount, Expression expected) {
        Expression list = listOf(distinctCount);
        if (list == null) {
            return null;
        }
        if (expected instanceof Call size
                && size.function().equals("size")
                && size.arguments().equals(List.of(list))) {
            return distinct(list, 0);
        }
        View view = lists.viewOf(list);
        Size all = view == null ? null : lists.sizeOf(view);
        Size wanted = lists.sizeOf(expected);
        return all == null || wanted == null || all.segment() != wanted.segment()
                ? null
                : distinct(list, all.plus() - wanted.plus());
    }

    /** The list whose distinct elements the expression counts, or null. */
    static @Nullable Expression listOf(Expression count) {
        if (count instanceof Call size && size.function().equals("size")) {
            return size.arguments().get(0) instanceof Call set && set.written().equals("apoc.coll.toSet")
                    ? set.arguments().get(0)
                    : null;
        }
        if (!(count instanceof Subquery subquery)
                || subquery.kind() != SubqueryKind.COUNT
                || subquery.body().branches().size() > 1) {
            return null;
        }
        List<Clause> clauses = subquery.body().branches().get(0).clauses();
        List<Clause> rest = clauses.subList(passesOn(clauses.get(0), false) ? 1 : 0, clauses.size());
        if (rest.size() != 2
                || !(rest.get(0) instanceof Clause.Unwind unwind)
                || !passesOn(rest.get(1), true)
                || !rest.get(1).declared().equals(List.of(unwind.variable()))
                || Expressions.contains(
                        unwind.list(),
                        part -> !Expressions.locals(part).isEmpty() || Expressions.opaque(part) != null)) {
            return null;
        }
        Map<String, String> variables = subquery.whole().variables();
        return Expressions.replace(
                unwind.list(),
                part -> part instanceof Variable name ? new Variable(variables.getOrDefault(name.name(), "")) : null);
    }

    /** Whether the clause projects variables under their own names, and does nothing else. */
    private static boolean passesOn(Clause clause, boolean distinct) {
        return clause instanceof Clause.Projection projection
                && projection.equals(new Clause.Projection(
                        projection.returns(), distinct, false, projection.items(), List.of(), null, null, List.of()))
                && projection.items().stream()
                        .allMatch(item -> item.expression().equals(new Variable(item.column())));
    }

    private static boolean occursOnce(Expression predicate, String element, Expression list) {
        if (predicate instanceof Single single && single.truths() instanceof Comprehension each) {
            return each.list().equals(list) && equates(each.value(), each.variable(), element);
        }
        return predicate instanceof Comparison comparison
                && comparison.operator() == ComparisonOperator.EQUAL
                && Objects.equals(PathLists.integer(comparison.right()), 1L)
                && comparison.left() instanceof Call size
                && size.function().equals("size")
                && size.arguments().get(0) instanceof Comprehension each
                && each.list().equals(list)
                && each.value().equals(new Variable(each.variable()))
                && equates(each.predicate(), each.variable(), element);
    }

    private static boolean equates(Expression condition, String x, String y) {
        return condition instanceof Comparison comparison
                && comparison.operator() == ComparisonOperator.EQUAL
                && Set.copyOf(Expressions.operands(comparison)).equals(Set.of(new Variable(x), new Variable(y)));
    }

    /** That the list has just so many elements more than distinct ones. */
    private @Nullable List<Constraint> distinct(Expression list, long repeats) {
        View view = lists.viewOf(list);
        if (view == null || !view.list().equals(Elements.NODES)) {
            return repeats == 0 ? ofGroup(list) : null;
        }
        // A simple path has no relationship twice, which a ring of two steps over one relationship would.
        if (!view.isPlain() || (view.dropsFirst() && view.dropsLast()) || graph.repeats() == Repeats.WALK) {
            return null;
        }
        Constraint simple = new Constraint.Mode(Repeats.SIMPLE);
        if (!view.isWhole()) {
            return graph.isClosed() && repeats == 0 ? List.of(simple) : null;
        }
        if (repeats == 1 && graph.isClosed()) {
            return List.of(
                    simple,
                    new Constraint.LengthBound(
                            lists.sizeOf(Elements.RELATIONSHIPS), ComparisonOperator.GREATER, Literal.of(0)));
        }
        return repeats == 0 ? List.of(new Constraint.Mode(Repeats.ACYCLIC)) : null;
    }

    /** A group's list of nodes, or one such as {@code [a] + via} with a node that comes before the group. */
    private @Nullable List<Constraint> ofGroup(Expression list) {
        List<Place.Junction> others = new ArrayList<>();
        Expression group = list;
        if (list instanceof Arithmetic both && both.operator().equals("+")) {
            boolean leads = lists.viewOf(both.right()) != null;
            Expression other = leads ? both.left() : both.right();
            group = leads ? both.right() : both.left();
            List<Expression> nodes = other instanceof ListOf listed ? listed.elements() : List.of(other);
            if (nodes.size() != 1 || !(lists.placeOf(nodes.get(0)) instanceof Place.Junction junction)) {
                return null;
            }
            others.add(junction);
        }
        View view = lists.viewOf(group);
        return view == null
                        || !view.isPlain()
                        || !view.isWhole()
                        || view.list().entity() != Entity.NODE
                        || others.stream()
                                .anyMatch(junction ->
                                        junction.index() > view.list().segment())
                        || view.list().segment() == Elements.WHOLE
                ? null
                : List.of(new Constraint.Different(view.list(), others));
    }
}
