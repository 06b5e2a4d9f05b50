package wcoj.core.store.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import wcoj.core.store.ring.StoredEdge;

/** Applies {@link Changes} to a state, which stays as it is, and notes those that had an effect. */
final class Edit {
    private final State base;
    private final Edges edges;
    private final TypeCounts counts;
    private final Nodes.Editor nodes;
    private final IntArrayList journal = new IntArrayList();

    Edit(State base, Changes changes) {
        this.base = base;
        edges = base.edges().fork();
        counts = base.counts().copy();
        nodes = base.nodes().edit();
        changes.applyTo(this);
    }

    int edgeChanges() {
        return journal.size() / Version.ENTRY_INTS;
    }

    boolean isEmpty() {
        return journal.isEmpty() && nodes.changes() == 0;
    }

    /** The next state. Its version is private until it is {@linkplain Version#publish published}. */
    State finish() {
        Version version = base.version().extend(journal.toIntArray(), edgeChanges() + nodes.changes());
        return new State(edges, counts, nodes.finish(), version);
    }

    void addNode(int node) {
        nodes.add(node);
    }

    void removeNode(int node) {
        for (Direction direction : Direction.values()) {
            edges.at(node, direction).forEach(this::remove);
        }
        nodes.remove(node);
    }

    void addLabel(int node, int label) {
        nodes.addLabel(node, label);
    }

    void removeLabel(int node, int label) {
        nodes.removeLabel(node, label);
    }

    void addEdge(int id, int source, int type, int target) {
        StoredEdge old = edges.edge(id);
        if (old != null) {
            if (old.equals(new StoredEdge(id, source, type, target))) {
                return;
            }
            remove(old);
        }
        nodes.add(source);
        nodes.add(target);
        edges.add(id, source, type, target);
        note(id, source, type, target, 1);
    }

    void removeEdge(int id) {
        StoredEdge old = edges.edge(id);
        if (old != null) {
            remove(old);
        }
    }

    private void remove(StoredEdge edge) {
        edges.remove(edge.id(), edge.source(), edge.type(), edge.target());
        note(edge.id(), edge.source(), edge.type(), edge.target(), -1);
    }

    private void note(int id, int source, int type, int target, int sign) {
        counts.add(type, sign, source == target ? sign : 0);
        journal.add(sign > 0 ? id : ~id);
        journal.add(source);
        journal.add(type);
        journal.add(target);
    }
}
