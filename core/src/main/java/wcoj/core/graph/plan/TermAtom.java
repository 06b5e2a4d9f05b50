package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.NodeOrder;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;

/**
 * A factor of a {@link CountTerm} that depends on two variables, which may be the same one.
 *
 * @param view read from {@code from}; meaningless unless the kind is about edges
 * @param scope as {@link Edge#scope}
 * @param listed whether the term is wanted for each of the atom's edges apart
 * @param order the test behind an atom of the kind {@link Kind#RANKED}
 */
record TermAtom(Kind kind, int from, int to, EdgeView view, int scope, boolean listed, Condition.@Nullable Test order) {
    static final Comparator<TermAtom> ORDER = Comparator.comparingInt(TermAtom::from)
            .thenComparingInt(TermAtom::to)
            .thenComparing(TermAtom::kind)
            .thenComparingInt(TermAtom::scope)
            .thenComparing(atom -> atom.relation().way())
            .thenComparingInt(atom -> atom.relation().types().hashCode())
            .thenComparingInt(atom -> atom.view().filters().hashCode())
            .thenComparing(TermAtom::listed)
            .thenComparingInt(atom -> Objects.hashCode(atom.order()));

    private static final EdgeView NO_VIEW = EdgeView.of(new Relation(Types.ANY, Relation.Way.OUT));

    enum Kind {
        /** The number of edges. */
        EDGES,
        /** 1 if there is an edge. */
        SOME_EDGE,
        /** 1 if there is no edge. */
        NO_EDGE,
        /** 1 if the nodes differ. */
        DIFFERENT,
        /** 1 if the first node has the lower number. */
        BEFORE,
        /** 1 if the first node comes before the second in a {@link NodeOrder}. */
        RANKED,
        /** 1. Marks the variable of {@link Keys#root}. */
        ROOT,
        /** 1. Marks the variable of {@link Keys#second}. */
        SECOND
    }

    static TermAtom of(Kind kind, Edge edge, Set<Condition> filters, int scope) {
        EdgeView view = EdgeView.of(Relation.of(edge, edge.source())).filteredBy(filters);
        return new TermAtom(kind, edge.source(), edge.target(), view, scope, false, null);
    }

    static TermAtom comparing(Kind kind, int first, int second) {
        return new TermAtom(kind, first, second, NO_VIEW, Edge.REPEATABLE, false, null);
    }

    static TermAtom ranking(Condition.Test test, Meaning.Order order) {
        return new TermAtom(Kind.RANKED, order.first(), order.second(), NO_VIEW, Edge.REPEATABLE, false, test);
    }

    /** What an atom of the kind {@link Kind#RANKED} says. */
    Meaning.Order meaning() {
        return (Meaning.Order) Objects.requireNonNull(order).meaning();
    }

    /** Whether {@link InclusionExclusion} has to lift it. */
    boolean isProhibition() {
        return scope != Edge.REPEATABLE || kind == Kind.NO_EDGE || kind == Kind.DIFFERENT;
    }

    /** Equal for atoms that say the same of {@code variable} and their other variable. */
    Object colourFrom(int variable) {
        return Arrays.asList(kind, viewFrom(variable), listed, order);
    }

    TermAtom asListed() {
        return new TermAtom(kind, from, to, view, scope, true, order);
    }

    int ends() {
        return 1 << from | 1 << to;
    }

    int other(int variable) {
        return variable == from ? to : from;
    }

    boolean needsEdge() {
        return kind == Kind.EDGES || kind == Kind.SOME_EDGE;
    }

    Relation relation() {
        return view.relation();
    }

    /** The view as it is read from one of its ends. */
    EdgeView viewFrom(int variable) {
        return variable == from ? view : view.reversed();
    }

    Relation relationFrom(int variable) {
        return viewFrom(variable).relation();
    }

    Source sourceAt(int variable) {
        return new Source(variable, viewFrom(variable), kind == Kind.EDGES && !listed);
    }

    TermAtom as(Kind newKind) {
        return new TermAtom(newKind, from, to, view, Edge.REPEATABLE, listed, order);
    }

    /** With variable i renamed to {@code names[i]}, and written in the one way that equal atoms share. */
    TermAtom renamed(int[] names) {
        int first = names[from];
        int second = names[to];
        if (first == second && relation().way() == Relation.Way.EITHER) {
            return new TermAtom(
                    kind,
                    first,
                    second,
                    view.over(new Relation(relation().types(), Relation.Way.OUT)),
                    scope,
                    listed,
                    order);
        }
        boolean symmetric = kind == Kind.DIFFERENT || !relation().isDirected();
        return symmetric && first > second
                ? new TermAtom(kind, second, first, view, scope, listed, order)
                : new TermAtom(kind, first, second, view, scope, listed, order);
    }
}
