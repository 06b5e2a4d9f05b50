package wcoj.core.store.index;

import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.store.ring.StoredEdge;
import wcoj.core.store.succinct.Range;

/** Uncompressed edges with distinct ids, in three orders: (type, from, to, id) for either direction, and by id. */
final class EdgeSet {
    private final TupleTree out;
    private final TupleTree in;
    private final TupleTree byId;

    EdgeSet() {
        this(new TupleTree(4), new TupleTree(4), new TupleTree(4));
    }

    private EdgeSet(TupleTree out, TupleTree in, TupleTree byId) {
        this.out = out;
        this.in = in;
        this.byId = byId;
    }

    /** A set to change. This one must stay as it is from now on. */
    EdgeSet fork() {
        return new EdgeSet(out.fork(), in.fork(), byId.fork());
    }

    int size() {
        return byId.size();
    }

    /** Exceeds every id. */
    int idLimit() {
        return size() == 0 ? 0 : byId.get(size() - 1, 0) + 1;
    }

    long bytes() {
        return Footprint.object(12) + out.bytes() + in.bytes() + byId.bytes();
    }

    void add(int id, int source, int type, int target) {
        out.add(type, source, target, id);
        in.add(type, target, source, id);
        byId.add(id, source, type, target);
    }

    /** Returns whether the set had this edge. */
    boolean remove(int id, int source, int type, int target) {
        if (!contains(id, source, type, target)) {
            return false;
        }
        out.remove(type, source, target, id);
        in.remove(type, target, source, id);
        byId.remove(id, source, type, target);
        return true;
    }

    boolean contains(int id, int source, int type, int target) {
        return byId.contains(id, source, type, target);
    }

    @Nullable
    StoredEdge edge(int id) {
        int rank = byId.rank(id);
        if (rank == size() || byId.get(rank, 0) != id) {
            return null;
        }
        return new StoredEdge(id, byId.get(rank, 1), byId.get(rank, 2), byId.get(rank, 3));
    }

    /** The edge with that rank in the order (type, source, target, id). */
    StoredEdge edgeAt(int rank) {
        return new StoredEdge(out.get(rank, 3), out.get(rank, 1), out.get(rank, 0), out.get(rank, 2));
    }

    /** The ranks of a type's edges, which are the same in both directions. */
    Range ranks(int type) {
        return new Range(out.rank(type), out.rank(type + 1));
    }

    /** The smallest type from the given one on, or -1. */
    int nextType(int atLeast) {
        int rank = out.rank(atLeast);
        return rank == size() ? -1 : out.get(rank, 0);
    }

    /** The smallest node from the given one on that has such an edge, or -1. */
    int nextNode(int type, Direction direction, int atLeast) {
        TupleTree tree = tree(direction);
        int rank = tree.rank(type, atLeast);
        return rank < size() && tree.get(rank, 0) == type ? tree.get(rank, 1) : -1;
    }

    TupleTree tree(Direction direction) {
        return direction == Direction.OUT ? out : in;
    }

    /** Visits the edges with these ranks in the order (type, source, target, id). */
    void forEach(Range ranks, EdgeConsumer action) {
        out.forEach(
                ranks.from(),
                ranks.to(),
                (keys, at) -> action.accept(keys[at + 3], keys[at + 1], keys[at], keys[at + 2]));
    }

    void forEach(EdgeConsumer action) {
        forEach(new Range(0, size()), action);
    }
}
