package wcoj.core.graph.plan;

import java.util.Comparator;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;

/**
 * A factor of a {@link Term} that depends on two variables, which may be the same one.
 *
 * @param relation read from {@code from}; meaningless unless the kind is about edges
 * @param scope as {@link Edge#scope}
 */
record Atom(Kind kind, int from, int to, Relation relation, int scope) {
    static final Comparator<Atom> ORDER = Comparator.comparingInt(Atom::from)
            .thenComparingInt(Atom::to)
            .thenComparing(Atom::kind)
            .thenComparingInt(Atom::scope)
            .thenComparing(atom -> atom.relation().way())
            .thenComparingInt(atom -> atom.relation().types().hashCode());

    private static final Relation NO_RELATION = new Relation(Types.ANY, Relation.Way.OUT);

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
        BEFORE
    }

    static Atom of(Kind kind, Edge edge, int scope) {
        return new Atom(kind, edge.source(), edge.target(), Relation.of(edge, edge.source()), scope);
    }

    static Atom comparing(Kind kind, int first, int second) {
        return new Atom(kind, first, second, NO_RELATION, Edge.REPEATABLE);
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

    /** The relation as it is read from one of its ends. */
    Relation relationFrom(int variable) {
        return variable == from ? relation : relation.reversed();
    }

    Source sourceAt(int variable) {
        return new Source(variable, relationFrom(variable), kind == Kind.EDGES);
    }

    Atom as(Kind newKind) {
        return new Atom(newKind, from, to, relation, Edge.REPEATABLE);
    }

    /** With variable i renamed to {@code names[i]}, and written in the one way that equal atoms share. */
    Atom renamed(int[] names) {
        int first = names[from];
        int second = names[to];
        if (first == second && relation.way() == Relation.Way.EITHER) {
            return new Atom(kind, first, second, new Relation(relation.types(), Relation.Way.OUT), scope);
        }
        boolean symmetric = kind == Kind.DIFFERENT || !relation.isDirected();
        return symmetric && first > second
                ? new Atom(kind, second, first, relation, scope)
                : new Atom(kind, first, second, relation, scope);
    }
}
