package wcoj.core.index;

import static wcoj.core.index.TupleTree.first;
import static wcoj.core.index.TupleTree.pair;
import static wcoj.core.index.TupleTree.second;

import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.ring.StoredEdge;
import wcoj.core.succinct.Range;

/** Uncompressed edges with distinct ids, in three orders: (type, from, to, id) for either direction, and by id. */
final class EdgeSet {
    private final TupleTree out;
    private final TupleTree in;
    private final TupleTree byId;

    EdgeSet() {
        this(new TupleTree(), new TupleTree(), new TupleTree());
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
        return size() == 0 ? 0 : first(byId.high(size() - 1)) + 1;
    }

    long bytes() {
        return Footprint.object(12) + out.bytes() + in.bytes() + byId.bytes();
    }

    void add(int id, int source, int type, int target) {
        out.add(pair(type, source), pair(target, id));
        in.add(pair(type, target), pair(source, id));
        byId.add(pair(id, source), pair(type, target));
    }

    /** Returns whether the set had this edge. */
    boolean remove(int id, int source, int type, int target) {
        if (!contains(id, source, type, target)) {
            return false;
        }
        out.remove(pair(type, source), pair(target, id));
        in.remove(pair(type, target), pair(source, id));
        byId.remove(pair(id, source), pair(type, target));
        return true;
    }

    boolean contains(int id, int source, int type, int target) {
        return byId.contains(pair(id, source), pair(type, target));
    }

    @Nullable
    StoredEdge edge(int id) {
        int rank = byId.rank(pair(id, 0), 0);
        if (rank == size() || first(byId.high(rank)) != id) {
            return null;
        }
        long low = byId.low(rank);
        return new StoredEdge(id, second(byId.high(rank)), first(low), second(low));
    }

    /** The edge with that rank in the order (type, source, target, id). */
    StoredEdge edgeAt(int rank) {
        long high = out.high(rank);
        long low = out.low(rank);
        return new StoredEdge(second(low), second(high), first(high), first(low));
    }

    /** The ranks of a type's edges, which are the same in both directions. */
    Range ranks(int type) {
        return new Range(out.rank(pair(type, 0), 0), out.rank(pair(type, Integer.MAX_VALUE), 0));
    }

    /** The smallest type from the given one on, or -1. */
    int nextType(int atLeast) {
        int rank = out.rank(pair(atLeast, 0), 0);
        return rank == size() ? -1 : first(out.high(rank));
    }

    /** The smallest node from the given one on that has such an edge, or -1. */
    int nextNode(int type, Direction direction, int atLeast) {
        TupleTree tree = tree(direction);
        int rank = tree.rank(pair(type, atLeast), 0);
        long found = rank == size() ? -1 : tree.high(rank);
        return first(found) == type ? second(found) : -1;
    }

    TupleTree tree(Direction direction) {
        return direction == Direction.OUT ? out : in;
    }

    /** Visits the edges with these ranks in the order (type, source, target, id). */
    void forEach(Range ranks, EdgeConsumer action) {
        out.forEach(
                ranks.from(),
                ranks.to(),
                (high, low) -> action.accept(second(low), second(high), first(high), first(low)));
    }

    void forEach(EdgeConsumer action) {
        forEach(new Range(0, size()), action);
    }
}
