package wcoj.core.store.index;

import java.util.function.IntConsumer;
import wcoj.core.store.ring.Adjacency;
import wcoj.core.store.succinct.JointDescent;

/**
 * The far ends of one node's edges of one type and direction. It keeps its ranges in the Ring and in the differential
 * index, and skips the latter if the node has no pending change. Immutable.
 */
public final class Neighbours {
    private final Edges edges;
    private final int type;
    private final Direction direction;
    private final int node;
    private final Adjacency stored;
    private final Pending added;
    private final Pending removed;

    Neighbours(Edges edges, int type, Direction direction, int node) {
        this.edges = edges;
        this.type = type;
        this.direction = direction;
        this.node = node;
        stored = direction == Direction.OUT
                ? edges.ring().targets(node, type)
                : edges.ring().sources(type, node);
        added = Pending.of(edges.added().tree(direction), type, node);
        removed = Pending.of(edges.removed().tree(direction), type, node);
    }

    /** The number of edges, parallel ones included. */
    public int degree() {
        return stored.size() + added.size() - removed.size();
    }

    /** The smallest neighbour that is at least the given node, or -1. */
    public int next(int atLeast) {
        atLeast = Math.max(atLeast, 0);
        int fresh = added.next(atLeast);
        int old = stored.size() == removed.size() ? -1 : stored.next(atLeast);
        while (Edges.precedes(old, fresh)) {
            int gone = removed.count(old);
            if (gone == 0 || gone < stored.count(old)) {
                return old;
            }
            old = stored.next(old + 1);
        }
        return fresh;
    }

    /** Makes this one of the ranges of a descent. Returns false if it has pending changes, which that would miss. */
    public boolean join(JointDescent descent, int index) {
        stored.join(descent, index);
        return added.size() == 0 && removed.size() == 0;
    }

    /** The number of parallel edges to a neighbour. */
    public int multiplicity(int to) {
        return stored.count(to) + added.count(to) - removed.count(to);
    }

    /** Visits the ids of those edges, in no particular order. */
    public void edgeIds(int to, IntConsumer action) {
        int source = direction == Direction.OUT ? node : to;
        int target = direction == Direction.OUT ? to : node;
        edges.ring().forEachId(source, type, target, id -> {
            if (removed.size() == 0 || !edges.removed().contains(id, source, type, target)) {
                action.accept(id);
            }
        });
        added.tree.forEach(added.rank(to), added.rank(to + 1), (keys, at) -> action.accept(keys[at + 3]));
    }

    /** The tuples that begin with this type and node. */
    private record Pending(TupleTree tree, int type, int node, int end, int size) {
        static Pending of(TupleTree tree, int type, int node) {
            int end = tree.rank(type, node + 1);
            return new Pending(tree, type, node, end, end - tree.rank(type, node));
        }

        int rank(int neighbour) {
            return size == 0 ? end : tree.rank(type, node, neighbour);
        }

        int count(int neighbour) {
            return rank(neighbour + 1) - rank(neighbour);
        }

        int next(int atLeast) {
            int rank = rank(atLeast);
            return rank == end ? -1 : tree.get(rank, 2);
        }
    }
}
