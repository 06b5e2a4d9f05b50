package wcoj.core.store.index;

import static wcoj.core.store.ring.Ring.ANY;

import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import wcoj.core.parallel.Team;
import wcoj.core.store.ring.Attribute;
import wcoj.core.store.ring.Ring;
import wcoj.core.store.ring.StoredEdge;
import wcoj.core.store.succinct.Range;

/**
 * The live edges: those of a Ring, less the {@code removed}, plus the {@code added}. The two sets are the differential
 * index (Neumann and Weikum, 2010, section 7). A reused id can be in both, for different edges.
 *
 * @param ringIdLimit exceeds every id in the Ring, so that a new id needs no search there
 */
record Edges(Ring ring, long ringBytes, int ringIdLimit, EdgeSet added, EdgeSet removed) {
    /** Drawing and rejecting gives way to decoding when fewer than one in this many draws would be live. */
    private static final int MAX_DRAWS = 8;

    static Edges of(Ring ring) {
        return new Edges(ring, ring.bytes(), ring.idLimit(), new EdgeSet(), new EdgeSet());
    }

    /** Edges to {@link #add} to and {@link #remove} from. These must stay as they are from now on. */
    Edges fork() {
        return new Edges(ring, ringBytes, ringIdLimit, added.fork(), removed.fork());
    }

    /** No live edge may have that id. */
    void add(int id, int source, int type, int target) {
        if (!removed.remove(id, source, type, target)) {
            added.add(id, source, type, target);
        }
    }

    /** The edge must be live. */
    void remove(int id, int source, int type, int target) {
        if (!added.remove(id, source, type, target)) {
            removed.add(id, source, type, target);
        }
    }

    int size() {
        return ring.size() + added.size() - removed.size();
    }

    int pending() {
        return added.size() + removed.size();
    }

    long bytes() {
        return ringBytes + added.bytes() + removed.bytes();
    }

    @Nullable
    StoredEdge edge(int id) {
        StoredEdge fresh = added.edge(id);
        return fresh != null || id >= ringIdLimit || removed.edge(id) != null ? fresh : ring.edge(id);
    }

    int[] degrees(int nodeLimit) {
        int[] degrees = new int[nodeLimit];
        ring.tallyDegrees(degrees);
        added.forEach((id, source, type, target) -> {
            degrees[source]++;
            degrees[target]++;
        });
        removed.forEach((id, source, type, target) -> {
            degrees[source]--;
            degrees[target]--;
        });
        return degrees;
    }

    int nextNode(int type, Direction direction, int atLeast) {
        Attribute end = direction == Direction.OUT ? Attribute.SOURCE : Attribute.TARGET;
        int fresh = added.nextNode(type, direction, atLeast);
        int old = ring.leap(end, atLeast, ANY, type, ANY);
        while (precedes(old, fresh)) {
            if (removed.nextNode(type, direction, old) != old
                    || new Neighbours(this, type, direction, old).degree() > 0) {
                return old;
            }
            old = ring.leap(end, old + 1, ANY, type, ANY);
        }
        return fresh;
    }

    /** Whether one result of a leap comes before another, where -1 is the end. */
    static boolean precedes(int one, int other) {
        return Integer.compareUnsigned(one, other) < 0;
    }

    /** A node's edges in one direction. */
    List<StoredEdge> at(int node, Direction direction) {
        List<StoredEdge> found = new ArrayList<>();
        for (int type : typesAt(node, direction)) {
            Neighbours neighbours = new Neighbours(this, type, direction, node);
            for (int to = neighbours.next(0); to >= 0; to = neighbours.next(to + 1)) {
                int source = direction == Direction.OUT ? node : to;
                int target = direction == Direction.OUT ? to : node;
                neighbours.edgeIds(to, id -> found.add(new StoredEdge(id, source, type, target)));
            }
        }
        return found;
    }

    /** At least the types that a node has edges of. */
    private IntSet typesAt(int node, Direction direction) {
        int source = direction == Direction.OUT ? node : ANY;
        int target = direction == Direction.OUT ? ANY : node;
        IntSet types = new IntRBTreeSet();
        for (int type = -1; (type = ring.leap(Attribute.TYPE, type + 1, source, ANY, target)) >= 0; ) {
            types.add(type);
        }
        for (int type = added.nextType(0); type >= 0; type = added.nextType(type + 1)) {
            if (added.nextNode(type, direction, node) == node) {
                types.add(type);
            }
        }
        return types;
    }

    /** A type's edges, from their sources. */
    EdgeList decode(int type, boolean withIds, Team team) {
        EdgeList stored = new EdgeList(
                ring.decodeSources(type, team),
                ring.decodeTargets(type, team),
                withIds ? ring.decodeIds(type, team) : null);
        return Overlay.apply(stored, added, removed, type);
    }

    void sample(int type, int count, long seed, EdgeConsumer action) {
        Range stored = ring.positions(type);
        Range fresh = added.ranks(type);
        int all = stored.size() + fresh.size();
        int live = all - removed.ranks(type).size();
        if (live == 0) {
            return;
        }
        SplittableRandom random = new SplittableRandom(seed);
        if (live < all / MAX_DRAWS) {
            EdgeList list = decode(type, true, Team.ALONE);
            random.ints(count, 0, live).forEach(i -> action.accept(list.id(i), list.from[i], type, list.to[i]));
            return;
        }
        for (int left = count; left > 0; ) {
            int draw = random.nextInt(all) - fresh.size();
            StoredEdge edge = draw < 0 ? added.edgeAt(fresh.to() + draw) : ring.edgeAt(stored.from() + draw);
            if (!removed.contains(edge.id(), edge.source(), type, edge.target())) {
                action.accept(edge.id(), edge.source(), type, edge.target());
                left--;
            }
        }
    }
}
