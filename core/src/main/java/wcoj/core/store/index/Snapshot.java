package wcoj.core.store.index;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.parallel.Team;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.store.ring.StoredEdge;

/**
 * The graph at one moment. Immutable and thread-safe. A type or label that nothing has, such as -1, is simply empty.
 * Arrays that a method returns are the caller's, and so is the duty to reserve their memory.
 */
public final class Snapshot {
    private final Supplier<State> source;
    private volatile @Nullable State state;

    /** Null if this snapshot is the published one. */
    private final @Nullable Snapshot published;

    Snapshot(State state) {
        this(() -> state, null);
        this.state = state;
    }

    private Snapshot(Supplier<State> source, @Nullable Snapshot published) {
        this.source = source;
        this.published = published;
    }

    /**
     * This graph with a caller's own changes, which nobody else sees. Takes O(1): the changes are indexed when the
     * result is first read. Changes that are appended later are not part of it.
     */
    public Snapshot with(Changes changes) {
        if (changes.size() == 0) {
            return this;
        }
        Changes own = changes.prefix();
        return new Snapshot(() -> new Edit(state(), own).finish(), published());
    }

    /** This graph without the caller's own changes. */
    public Snapshot published() {
        return published == null ? this : published;
    }

    State state() {
        State known = state;
        return known != null ? known : index();
    }

    private synchronized State index() {
        State known = state;
        if (known == null) {
            known = source.get();
            state = known;
        }
        return known;
    }

    public Version version() {
        return state().version();
    }

    /** Exceeds every node. It does not fall when nodes are removed. */
    public int nodeLimit() {
        return state().nodes().limit();
    }

    public NodeSet nodes() {
        return state().nodes().all();
    }

    public NodeSet label(int label) {
        return state().nodes().label(label);
    }

    /** The labels that some node has, ascending. */
    public int[] labels() {
        return state().nodes().labels();
    }

    /** The types that some edge has, ascending. */
    public int[] types() {
        return state().counts().types();
    }

    /** Those of the {@link #types()} that are among the given. */
    public int[] types(Types among) {
        return Arrays.stream(types()).filter(among::contains).toArray();
    }

    public int edgeCount(Types types) {
        int edges = 0;
        for (int type : types()) {
            edges += types.contains(type) ? edgeCount(type) : 0;
        }
        return edges;
    }

    /** At least the number of pairs in a relation, counting parallel edges apart. */
    public long pairCount(Relation relation) {
        return (relation.isDirected() ? 1L : 2L) * edgeCount(relation.types());
    }

    public int edgeCount() {
        return state().edges().size();
    }

    public int edgeCount(int type) {
        return state().counts().edges(type);
    }

    /** Exceeds the id of every edge. */
    public int edgeIdLimit() {
        return Math.max(state().edges().ringIdLimit(), state().edges().added().idLimit());
    }

    public int loopCount(int type) {
        return state().counts().loops(type);
    }

    /** For each node below {@link #nodeLimit}, its edges of any type and direction. A loop counts twice. */
    public int[] degrees() {
        return state().edges().degrees(nodeLimit());
    }

    /** The edges in the differential index, added or removed, that wait for a merge. */
    public int pendingChanges() {
        return state().edges().pending();
    }

    /**
     * All edges of a type, decoded in bulk, with up to twice the result's size as working memory. {@code IN} costs a
     * sort more than {@code OUT}.
     */
    public EdgeList edges(int type, Direction direction, boolean withIds) {
        EdgeList out = edges(type, withIds, Team.ALONE);
        return direction == Direction.OUT ? out : out.transpose();
    }

    /** The same for {@code OUT}, on several threads. */
    public EdgeList edges(int type, boolean withIds, Team team) {
        return state().edges().decode(known(type), withIds, team);
    }

    /** The smallest node from the given one on that has such an edge, or -1. */
    public int nextNode(int type, Direction direction, int atLeast) {
        return edgeCount(type) == 0 ? -1 : state().edges().nextNode(type, direction, Math.max(atLeast, 0));
    }

    public Neighbours neighbours(int type, Direction direction, int node) {
        return new Neighbours(state().edges(), known(type), direction, known(node));
    }

    /** Draws that many of a type's edges, uniformly and with replacement, or none if it has none. */
    public void sample(int type, int count, long seed, EdgeConsumer action) {
        state().edges().sample(known(type), count, seed, action);
    }

    /** Reports the edge with that id, if there is one, and returns whether there is. */
    public boolean edge(int id, EdgeConsumer action) {
        StoredEdge edge = state().edges().edge(known(id));
        if (edge != null) {
            action.accept(id, edge.source(), edge.type(), edge.target());
        }
        return edge != null;
    }

    /** Visits every edge, by type, source and target. Decodes one type at a time. */
    public void forEachEdge(EdgeConsumer action) {
        for (int type : types()) {
            EdgeList list = edges(type, Direction.OUT, true);
            for (int i = 0; i < list.size; i++) {
                action.accept(list.id(i), list.from[i], type, list.to[i]);
            }
        }
    }

    /** Maps a negative id to the one non-negative id that nothing can have. */
    private static int known(int id) {
        return id < 0 ? Integer.MAX_VALUE : id;
    }
}
