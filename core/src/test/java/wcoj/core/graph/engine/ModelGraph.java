package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import wcoj.core.store.index.Changes;

/** A small random multigraph in plain collections, which reports its changes for an index to follow. */
final class ModelGraph {
    static final int TYPES = 2;
    static final int LABELS = 2;

    record Link(int id, int source, int type, int target) {}

    final Map<Integer, Set<Integer>> nodes = new TreeMap<>();
    final Map<Integer, Link> edges = new TreeMap<>();
    private final Random random;
    private final boolean loops;
    private final boolean parallel;
    private final boolean mutual;
    private final int types;

    /** Node ids are multiples of this, so that they reach into several pages of the cache. */
    private final int stride;

    private final int maxNodes;

    ModelGraph(Random random) {
        this.random = random;
        loops = random.nextBoolean();
        parallel = random.nextBoolean();
        mutual = parallel || random.nextBoolean();
        types = 1 + random.nextInt(TYPES);
        stride = new int[] {1, 29, 173, 2900}[random.nextInt(4)];
        maxNodes = 4 + random.nextInt(5);
    }

    private ModelGraph(ModelGraph other) {
        random = other.random;
        loops = other.loops;
        parallel = other.parallel;
        mutual = other.mutual;
        types = other.types;
        stride = other.stride;
        maxNodes = other.maxNodes;
        other.nodes.forEach((node, labels) -> nodes.put(node, new HashSet<>(labels)));
        edges.putAll(other.edges);
    }

    ModelGraph copy() {
        return new ModelGraph(this);
    }

    int anyNodeId() {
        return stride * random.nextInt(maxNodes);
    }

    /** Makes some changes, mostly new edges while there are few. */
    Changes change(int count) {
        Changes changes = new Changes();
        for (int i = 0; i < count; i++) {
            int kind = random.nextInt(20);
            if (kind == 0) {
                removeNode(anyNodeId(), changes);
            } else if (kind < 5) {
                toggleLabel(addNode(changes), random.nextInt(LABELS), changes);
            } else if (random.nextInt(4 * maxNodes) + maxNodes < edges.size()) {
                int id = new ArrayList<>(edges.keySet()).get(random.nextInt(edges.size()));
                edges.remove(id);
                changes.removeEdge(id);
            } else {
                addEdge(addNode(changes), addNode(changes), changes);
            }
        }
        return changes;
    }

    private int addNode(Changes changes) {
        int node = anyNodeId();
        nodes.putIfAbsent(node, new HashSet<>());
        changes.addNode(node);
        return node;
    }

    private void removeNode(int node, Changes changes) {
        nodes.remove(node);
        edges.values().removeIf(edge -> edge.source() == node || edge.target() == node);
        changes.removeNode(node);
    }

    private void toggleLabel(int node, int label, Changes changes) {
        if (nodes.get(node).add(label)) {
            changes.addLabel(node, label);
        } else if (random.nextInt(3) == 0) {
            nodes.get(node).remove(label);
            changes.removeLabel(node, label);
        }
    }

    private void addEdge(int source, int target, Changes changes) {
        if ((source == target && !loops)
                || (!parallel && !between(source, target).isEmpty())
                || (!mutual && !between(target, source).isEmpty())) {
            return;
        }
        int id = 0;
        while (edges.containsKey(id)) {
            id++;
        }
        Link edge = new Link(id, source, random.nextInt(types), target);
        edges.put(id, edge);
        changes.addEdge(id, source, edge.type(), target);
    }

    List<Link> between(int source, int target) {
        List<Link> found = new ArrayList<>();
        for (Link edge : edges.values()) {
            if (edge.source() == source && edge.target() == target) {
                found.add(edge);
            }
        }
        return found;
    }
}
