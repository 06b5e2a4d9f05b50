package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import wcoj.core.memory.Account;
import wcoj.core.store.ring.StoredEdge;

/** A graph in plain collections, which makes random changes and checks every answer of a snapshot. */
final class ModelGraph {
    private static final int TYPES = 3;
    private static final int LABELS = 3;

    final Map<Integer, StoredEdge> edges = new HashMap<>();
    private final NavigableSet<Integer> nodes = new TreeSet<>();
    private final Map<Integer, NavigableSet<Integer>> labels = new TreeMap<>();
    private final int nodeCount;
    private final int idCount;

    /** Every id is a multiple of this. */
    private final int spacing;

    ModelGraph(int nodeCount, int idCount, int spacing) {
        this.nodeCount = nodeCount;
        this.idCount = idCount;
        this.spacing = spacing;
    }

    ModelGraph copy() {
        ModelGraph copy = new ModelGraph(nodeCount, idCount, spacing);
        copy.edges.putAll(edges);
        copy.nodes.addAll(nodes);
        labels.forEach((label, set) -> copy.labels.put(label, new TreeSet<>(set)));
        return copy;
    }

    GraphIndex build(Account account) {
        GraphIndex.Builder builder = GraphIndex.builder(account);
        edges.values().forEach(edge -> builder.addEdge(edge.id(), edge.source(), edge.type(), edge.target()));
        labels.forEach((label, set) -> set.forEach(node -> builder.addLabel(node, label)));
        nodes.forEach(builder::addNode);
        return builder.build();
    }

    /** Makes random changes to this graph, and returns them. */
    Changes change(Random random, int count) {
        Changes changes = new Changes();
        for (int i = 0; i < count; i++) {
            int node = random.nextInt(nodeCount) * spacing;
            int id = random.nextInt(idCount) * spacing;
            int label = random.nextInt(LABELS) * spacing;
            int kind = random.nextInt(100);
            if (kind < 55) {
                int target = random.nextInt(1 + random.nextInt(nodeCount)) * spacing;
                StoredEdge edge = new StoredEdge(id, node, random.nextInt(TYPES) * spacing, target);
                changes.addEdge(id, node, edge.type(), target);
                edges.put(id, edge);
                nodes.addAll(List.of(node, target));
            } else if (kind < 80) {
                changes.removeEdge(id);
                edges.remove(id);
            } else if (kind < 88) {
                changes.addLabel(node, label);
                nodes.add(node);
                label(label).add(node);
            } else if (kind < 94) {
                changes.removeLabel(node, label);
                label(label).remove(node);
            } else if (kind < 99) {
                changes.addNode(node);
                nodes.add(node);
            } else {
                changes.removeNode(node);
                nodes.remove(node);
                labels.values().forEach(set -> set.remove(node));
                edges.values().removeIf(edge -> edge.source() == node || edge.target() == node);
            }
        }
        return changes;
    }

    private NavigableSet<Integer> label(int label) {
        return labels.computeIfAbsent(label, absent -> new TreeSet<>());
    }

    void check(Snapshot snapshot) {
        assertEquals(edges, edgesOf(snapshot));
        assertEquals(edges.size(), snapshot.edgeCount());
        assertEquals(List.copyOf(nodes), listOf(snapshot.nodes()));
        assertThat(snapshot.nodeLimit()).isGreaterThan(nodes.isEmpty() ? -1 : nodes.last());
        for (int label = -spacing; label <= LABELS * spacing; label += spacing) {
            assertEquals(List.copyOf(label(label)), listOf(snapshot.label(label)));
        }
        assertThat(snapshot.labels())
                .isEqualTo(labels.keySet().stream()
                        .filter(label -> !label(label).isEmpty())
                        .mapToInt(label -> label)
                        .toArray());
        assertThat(snapshot.types())
                .isEqualTo(edges.values().stream()
                        .mapToInt(StoredEdge::type)
                        .distinct()
                        .sorted()
                        .toArray());
        if (spacing < 100) {
            int[] degrees = new int[snapshot.nodeLimit()];
            edges.values().forEach(edge -> List.of(edge.source(), edge.target()).forEach(end -> degrees[end]++));
            assertThat(snapshot.degrees()).isEqualTo(degrees);
        }
        for (int i = -1; i <= idCount; i++) {
            StoredEdge[] found = {null};
            boolean present = snapshot.edge(i * spacing, (id, s, t, o) -> found[0] = new StoredEdge(id, s, t, o));
            assertEquals(edges.get(i * spacing), found[0]);
            assertEquals(found[0] != null, present);
        }
        for (int type = -spacing; type <= TYPES * spacing; type += spacing) {
            check(snapshot, type, Direction.OUT);
            check(snapshot, type, Direction.IN);
        }
    }

    private void check(Snapshot snapshot, int type, Direction direction) {
        List<StoredEdge> read = edges.values().stream()
                .filter(edge -> edge.type() == type)
                .map(e -> direction == Direction.OUT ? e : new StoredEdge(e.id(), e.target(), type, e.source()))
                .sorted(Comparator.comparingInt(StoredEdge::source).thenComparingInt(StoredEdge::target))
                .toList();
        assertEquals(read.size(), snapshot.edgeCount(type));
        assertEquals(read.stream().filter(e -> e.source() == e.target()).count(), snapshot.loopCount(type));
        for (boolean withIds : new boolean[] {false, true}) {
            EdgeList list = snapshot.edges(type, direction, withIds);
            assertThat(list.from)
                    .isEqualTo(read.stream().mapToInt(StoredEdge::source).toArray());
            assertThat(list.to)
                    .isEqualTo(read.stream().mapToInt(StoredEdge::target).toArray());
            for (int i = 0; withIds && i < list.size; i++) {
                StoredEdge edge = edges.get(list.ids[i]);
                assertEquals(list.to[i], direction == Direction.OUT ? edge.target() : edge.source());
            }
        }
        TreeMap<Integer, TreeMap<Integer, List<Integer>>> trie = new TreeMap<>();
        read.forEach(edge -> trie.computeIfAbsent(edge.source(), absent -> new TreeMap<>())
                .computeIfAbsent(edge.target(), absent -> new ArrayList<>())
                .add(edge.id()));
        for (int i = 0; i <= nodeCount; i++) {
            int node = i * spacing;
            assertEquals(orEnd(trie.ceilingKey(node)), snapshot.nextNode(type, direction, node));
            check(snapshot.neighbours(type, direction, node), trie.getOrDefault(node, new TreeMap<>()));
        }
    }

    private static void check(Neighbours neighbours, TreeMap<Integer, List<Integer>> expected) {
        assertEquals(expected.values().stream().mapToInt(List::size).sum(), neighbours.degree());
        TreeSet<Integer> probes = new TreeSet<>(List.of(0, Integer.MAX_VALUE));
        expected.keySet().forEach(to -> probes.addAll(List.of(to, to + 1)));
        for (int to : probes) {
            assertEquals(orEnd(expected.ceilingKey(to)), neighbours.next(to));
            List<Integer> ids = new ArrayList<>();
            neighbours.edgeIds(to, ids::add);
            ids.sort(null);
            assertEquals(expected.getOrDefault(to, List.of()).stream().sorted().toList(), ids);
            assertEquals(ids.size(), neighbours.multiplicity(to));
        }
    }

    private static int orEnd(Integer found) {
        return Objects.requireNonNullElse(found, -1);
    }

    static Map<Integer, StoredEdge> edgesOf(Snapshot snapshot) {
        Map<Integer, StoredEdge> found = new HashMap<>();
        snapshot.forEachEdge((id, source, type, target) ->
                assertEquals(null, found.put(id, new StoredEdge(id, source, type, target))));
        return found;
    }

    static List<Integer> listOf(NodeSet set) {
        List<Integer> list = new ArrayList<>();
        set.forEach(list::add);
        assertEquals(list.size(), set.size());
        return list;
    }
}
