package wcoj.procedures.watch.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.Neighbours;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Store;
import wcoj.procedures.syntax.LabelExpression;

/**
 * The lists of edges of some types in one direction. A node's list is decoded from the Ring when it is first read, and
 * then patched in place, so both take time in proportion to that list and not to the graph.
 */
public final class Adjacency {
    /** A longer list starts unloaded. */
    private static final int LOADED_AT_ONCE = 64;

    private final Graph graph;
    private final Key key;
    private final LabelTest types;
    private final @Nullable LiveColumn order;
    private final Int2ObjectOpenHashMap<Arcs> lists = new Int2ObjectOpenHashMap<>();

    /**
     * Names an adjacency.
     *
     * @param types null for all
     * @param direction null for both, with a loop once
     * @param order the property by whose {@linkplain LiveColumn#time times} the lists are sorted, or null for the
     *     neighbours
     */
    public record Key(
            @Nullable LabelExpression types,
            @Nullable Direction direction,
            @Nullable PropertyName order) {}

    private interface Visitor {
        void accept(Neighbours neighbours, int skipped);
    }

    Adjacency(Graph graph, Key key, Store store) {
        this.graph = graph;
        this.key = key;
        types = new LabelTest(key.types(), store.types);
        order = key.order() == null ? null : graph.property(key.order());
    }

    public Arcs of(int node) {
        Arcs list = lists.get(node);
        return list != null ? list : open(node);
    }

    private Arcs open(int node) {
        Arcs list = new Arcs(this, node);
        int[] degree = {0};
        List<Runnable> decoders = new ArrayList<>();
        visit(graph.recentSnapshot(), node, (neighbours, skipped) -> {
            int edges = neighbours.degree();
            if (edges > 0) {
                degree[0] += edges - (skipped < 0 ? 0 : neighbours.multiplicity(skipped));
                decoders.add(() -> append(neighbours, skipped, list));
            }
        });
        Arcs opened = degree[0] > LOADED_AT_ONCE ? new Arcs(this, node, degree[0]) : list;
        if (opened.isLoaded()) {
            decoders.forEach(Runnable::run);
            opened.sort(order);
        }
        graph.forEachRecentEdge(node, (edge, added) -> {
            if (types.acceptsType(edge.type())) {
                patch(opened, node, edge, added);
            }
        });
        graph.cached(opened.bytes());
        lists.put(node, opened);
        return opened;
    }

    void decode(int node, Arcs list) {
        visit(graph.snapshot(), node, (neighbours, skipped) -> append(neighbours, skipped, list));
        list.sort(order);
        graph.cached(list.bytes());
        lists.put(node, list);
    }

    /** A list of just the edges between two nodes. */
    Arcs between(int node, int neighbour) {
        Arcs list = new Arcs(this, node);
        visit(graph.snapshot(), node, (neighbours, skipped) -> {
            if (neighbour != skipped) {
                neighbours.edgeIds(neighbour, edge -> list.append(neighbour, edge));
            }
        });
        return list;
    }

    private void visit(Snapshot snapshot, int node, Visitor visitor) {
        for (int type : snapshot.types()) {
            if (types.acceptsType(type)) {
                if (key.direction() != Direction.IN) {
                    visitor.accept(snapshot.neighbours(type, Direction.OUT, node), -1);
                }
                if (key.direction() != Direction.OUT) {
                    visitor.accept(snapshot.neighbours(type, Direction.IN, node), key.direction() == null ? node : -1);
                }
            }
        }
    }

    private static void append(Neighbours neighbours, int skipped, Arcs list) {
        for (int next = neighbours.next(0); next >= 0; next = neighbours.next(next + 1)) {
            int neighbour = next;
            if (neighbour != skipped) {
                neighbours.edgeIds(neighbour, edge -> list.append(neighbour, edge));
            }
        }
    }

    /** Follows a commit, whose properties the graph has already. */
    void apply(Change change, boolean patches) {
        if (lists.isEmpty()) {
            return;
        }
        change.removed.values().forEach(edge -> apply(edge, false, patches));
        change.added.values().forEach(edge -> apply(edge, true, patches));
        if (key.order() != null && change.updatesEdges()) {
            for (Edge moved : change.updated(key.order())) {
                apply(moved, false, patches);
                apply(moved, true, patches);
            }
        }
    }

    private void apply(Edge edge, boolean added, boolean patches) {
        if (types.acceptsType(edge.type())) {
            if (key.direction() != Direction.IN) {
                apply(edge.source(), edge, added, patches);
            }
            if (key.direction() == Direction.IN || (key.direction() == null && edge.source() != edge.target())) {
                apply(edge.target(), edge, added, patches);
            }
        }
    }

    private void apply(int node, Edge edge, boolean added, boolean patches) {
        Arcs list = patches ? lists.get(node) : lists.remove(node);
        if (list != null) {
            long before = list.bytes();
            if (patches) {
                patch(list, node, edge, added);
            }
            graph.resized((patches ? list.bytes() : 0) - before);
        }
    }

    private void patch(Arcs list, int node, Edge edge, boolean added) {
        boolean leaves = edge.source() == node && key.direction() != Direction.IN;
        if (!leaves && (edge.target() != node || key.direction() == Direction.OUT)) {
            return;
        }
        if (added) {
            list.insert(leaves ? edge.target() : edge.source(), edge.id(), order == null ? 0 : order.time(edge.id()));
        } else {
            list.remove(edge.id());
        }
    }

    void clear() {
        lists.clear();
        lists.trim();
    }
}
