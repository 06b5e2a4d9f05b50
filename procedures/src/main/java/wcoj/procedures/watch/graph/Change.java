package wcoj.procedures.watch.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import wcoj.mirror.capture.Delta;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Entity;

/** What one commit touched. An element that it added or removed does not count as updated too. */
public final class Change {
    /** The nodes at the ends of the edges that it added, removed or updated. */
    public final IntSet ends = new IntOpenHashSet(2);

    final Delta delta;
    final Map<PropertyName, ColumnKey> keys;
    final Int2ObjectMap<Edge> added = new Int2ObjectOpenHashMap<>(1);
    final Int2ObjectMap<Edge> removed = new Int2ObjectOpenHashMap<>(1);

    private final Map<PropertyName, List<Edge>> updatedEdges = new HashMap<>(2);
    private final Map<PropertyName, IntSet> updatedNodes = new HashMap<>(2);

    /** The keys are those of the graph's properties that exist. */
    Change(Delta delta, Map<PropertyName, ColumnKey> keys, Graph before) {
        this.delta = delta;
        this.keys = keys;
        delta.forEachAddedEdge((id, source, type, target) -> added.put(id, touch(new Edge(id, source, type, target))));
        delta.removedEdges().forEach((int id) -> {
            // The mirror may leave out its type.
            Edge edge = before.edge(id);
            if (edge != null) {
                removed.put(id, touch(edge));
            }
        });
        keys.forEach((name, key) -> {
            IntSet assigned = delta.assigned(key);
            if (name.entity() == Entity.RELATIONSHIP) {
                assigned.forEach((int id) -> noteUpdate(name, id, before));
            } else if (!assigned.isEmpty()) {
                updatedNodes.put(name, assigned);
            }
        });
    }

    private Edge touch(Edge edge) {
        ends.add(edge.source());
        ends.add(edge.target());
        return edge;
    }

    private void noteUpdate(PropertyName name, int id, Graph before) {
        Edge edge = added.containsKey(id) || removed.containsKey(id) ? null : before.edge(id);
        if (edge != null) {
            updatedEdges.computeIfAbsent(name, absent -> new ArrayList<>()).add(touch(edge));
        }
    }

    /** The edges that only the graph after the commit has, or else only that before it. */
    public Int2ObjectMap<Edge> edgesOnlyIn(boolean after) {
        return after ? added : removed;
    }

    public boolean updatesEdges() {
        return !updatedEdges.isEmpty();
    }

    int updatedEdges() {
        return updatesEdges()
                ? updatedEdges.values().stream().mapToInt(List::size).sum()
                : 0;
    }

    public List<Edge> updated(PropertyName name) {
        return updatedEdges.getOrDefault(name, List.of());
    }

    public boolean touchesNodes() {
        return delta.changesNodes() || !updatedNodes.isEmpty();
    }

    /** Each node that was added or removed, or whose labels changed. One may come twice. */
    public void forEachNode(IntConsumer action) {
        delta.forEachNode(action);
    }

    /** The nodes, new ones too, on which the property was set or removed. */
    public IntSet assigned(PropertyName name) {
        return updatedNodes.getOrDefault(name, IntSet.of());
    }

    /** About how many elements it touched. */
    public long size() {
        return delta.bytes() / Long.BYTES;
    }
}
