package wcoj.procedures.watch.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.column.Column;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Store;

/**
 * The graph as of one commit, which moves on in place: a snapshot of the mirror, the commits since, some properties, and
 * a cache of sorted lists. Taking a commit costs a fraction of a new snapshot, so one is made only when it is read.
 */
public final class Graph {
    /** A new list is decoded from the old snapshot and patched, while the edges that changed since are this few. */
    private static final int MAX_RECENT_EDGES = 256;

    /** Patching a list costs about a thousandth of decoding it, so a larger commit drops the lists that it touches. */
    private static final int MAX_PATCHES = 2048;

    private final Store store;
    private final long cacheLimit;
    private final Map<PropertyName, LiveColumn> properties = new HashMap<>();
    private final Map<Adjacency.Key, Adjacency> adjacencies = new HashMap<>();
    private final List<Adjacency> followers = new ArrayList<>();
    private final List<Patch> recentEdges = new ArrayList<>();
    private Snapshot snapshot;
    private Changes recent = new Changes();
    private boolean nodesAreRecent;
    private boolean edgesAreMany;
    private long cacheBytes;

    private record Patch(Edge edge, boolean added) {}

    /** Drops its lists whenever they take more than {@code cacheLimit} bytes. */
    public Graph(Store store, Snapshot snapshot, Map<PropertyName, Column> columns, long cacheLimit) {
        this.store = store;
        this.snapshot = snapshot;
        this.cacheLimit = cacheLimit;
        columns.forEach(this::add);
    }

    void add(PropertyName name, Column column) {
        properties.put(name, new LiveColumn(column));
    }

    public LiveColumn property(PropertyName name) {
        return Objects.requireNonNull(properties.get(name));
    }

    public Adjacency adjacency(Adjacency.Key key) {
        return adjacencies.computeIfAbsent(key, absent -> {
            followers.add(new Adjacency(this, key, store));
            return followers.get(followers.size() - 1);
        });
    }

    /** Null if there is no such edge. */
    public @Nullable Edge edge(int id) {
        Edge[] found = new Edge[1];
        snapshot().edge(id, (same, source, type, target) -> found[0] = new Edge(id, source, type, target));
        return found[0];
    }

    /** A snapshot whose nodes and labels are current. Its edges need not be. */
    public Snapshot nodes() {
        return nodesAreRecent ? snapshot() : snapshot;
    }

    Snapshot snapshot() {
        if (recent.size() > 0) {
            Snapshot current = snapshot.with(recent);
            // A snapshot is indexed when it is first read, and a chain of unread ones would overflow the stack.
            current.version();
            rebase(current);
        }
        return snapshot;
    }

    /** A snapshot that lacks only what {@link #forEachRecentEdge} gives. */
    Snapshot recentSnapshot() {
        return edgesAreMany ? snapshot() : snapshot;
    }

    /** The node's edges that were added or removed since, in order. */
    void forEachRecentEdge(int node, BiConsumer<Edge, Boolean> action) {
        for (Patch patch : recentEdges) {
            if (patch.edge().source() == node || patch.edge().target() == node) {
                action.accept(patch.edge(), patch.added());
            }
        }
    }

    /** The snapshot must be of this very graph. */
    public void rebase(Snapshot same) {
        snapshot = same;
        recent = new Changes();
        recentEdges.clear();
        nodesAreRecent = false;
        edgesAreMany = false;
    }

    void apply(Change change) {
        change.delta.appendTo(recent);
        nodesAreRecent |= change.delta.changesNodes();
        int edges = change.added.size() + change.removed.size();
        edgesAreMany |= recentEdges.size() + edges > MAX_RECENT_EDGES;
        if (!edgesAreMany) {
            change.removed.values().forEach(edge -> recentEdges.add(new Patch(edge, false)));
            change.added.values().forEach(edge -> recentEdges.add(new Patch(edge, true)));
        }
        change.keys.forEach((name, key) -> property(name).apply(change.delta, key));
        for (Adjacency adjacency : followers) {
            adjacency.apply(change, edges + change.updatedEdges() <= MAX_PATCHES);
        }
    }

    /** Counts a new list, which may drop all others. A search keeps those that it is reading. */
    void cached(long bytes) {
        if (cacheBytes + bytes > cacheLimit) {
            dropLists();
        }
        cacheBytes += bytes;
    }

    void resized(long bytes) {
        cacheBytes += bytes;
    }

    void dropLists() {
        followers.forEach(Adjacency::clear);
        cacheBytes = 0;
    }

    public long cacheBytes() {
        return cacheBytes;
    }
}
