package wcoj.core.store.ring;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static wcoj.core.store.ring.Ring.ANY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.core.parallel.Team;
import wcoj.core.store.succinct.TreeShape;

class RingTest {
    private static final TreeShape DEEP = new TreeShape(8, 8);

    @ParameterizedTest
    @CsvSource({"1, 0, 3, 1, 1", "2, 400, 25, 4, 1", "3, 300, 60, 40, 1", "4, 200, 30, 3, 1000003", "5, 0, 30, 5, 70001"
    })
    void agreesWithAMapOfEdges(long seed, int initial, int nodes, int types, int spacing) {
        Random random = new Random(seed);
        Map<Integer, StoredEdge> model = new HashMap<>();
        EdgeTable table = new EdgeTable(initial);
        for (int id = 0; id < initial; id++) {
            StoredEdge edge = randomEdge(random, id, nodes / 2, types / 2, spacing);
            model.put(edge.id(), edge);
            table.add(edge.id(), edge.source(), edge.type(), edge.target());
        }
        Ring ring = table.toRing(DEEP, () -> {});
        List<Runnable> checks = new ArrayList<>();
        for (int step = 0; step <= 1500; step++) {
            if (step % 250 == 0) {
                Ring copy = ring.copy();
                Map<Integer, StoredEdge> expected = Map.copyOf(model);
                checks.add(() -> check(copy, expected, random, nodes, types, spacing));
            }
            StoredEdge edge = randomEdge(random, random.nextInt(900), nodes, types, spacing);
            if (step % 100 == 60) {
                ring.deleteNode(edge.source());
                model.values().removeIf(e -> e.source() == edge.source() || e.target() == edge.source());
            } else if (model.containsKey(edge.id()) || step % 5 == 0) {
                assertEquals(model.remove(edge.id()) != null, ring.delete(edge.id()));
            } else {
                model.put(edge.id(), edge);
                ring.insert(edge.id(), edge.source(), edge.type(), edge.target());
            }
        }
        checks.forEach(Runnable::run);
    }

    private static StoredEdge randomEdge(Random random, int id, int nodes, int types, int spacing) {
        return new StoredEdge(
                id * spacing,
                random.nextInt(nodes) * spacing,
                random.nextInt(types) * spacing,
                random.nextInt(nodes) * spacing);
    }

    private static void check(
            Ring ring, Map<Integer, StoredEdge> model, Random random, int nodes, int types, int spacing) {
        assertEquals(model.size(), ring.size());
        List<StoredEdge> decoded = new ArrayList<>();
        for (int type = 0; type <= types * spacing; type += spacing) {
            int[] sources = ring.decodeSources(type, Team.ALONE);
            int[] targets = ring.decodeTargets(type, Team.ALONE);
            int[] ids = ring.decodeIds(type, Team.ALONE);
            for (int i = 0; i < ids.length; i++) {
                assertEquals(new StoredEdge(ids[i], sources[i], type, targets[i]), ring.edgeAt(decoded.size()));
                assertEquals(model.get(ids[i]), ring.edge(ids[i]));
                decoded.add(ring.edgeAt(decoded.size()));
            }
        }
        assertEquals(Set.copyOf(model.values()), Set.copyOf(decoded));
        Comparator<StoredEdge> order = Comparator.comparingInt(StoredEdge::type)
                .thenComparingInt(StoredEdge::source)
                .thenComparingInt(StoredEdge::target);
        assertEquals(decoded.stream().sorted(order).toList(), decoded);
        for (int round = 0; round < 60; round++) {
            StoredEdge probe = decoded.isEmpty() || round % 2 == 0
                    ? randomEdge(random, 0, nodes + 1, types + 1, spacing)
                    : decoded.get(random.nextInt(decoded.size()));
            checkLeaps(ring, decoded, probe, random.nextInt(2));
        }
    }

    /** Every attribute, with every choice of the others bound. */
    private static void checkLeaps(Ring ring, List<StoredEdge> edges, StoredEdge probe, int beyond) {
        for (Attribute wanted : Attribute.values()) {
            int atLeast = wanted.of(probe.source(), probe.type(), probe.target()) + beyond;
            for (int bound = 0; bound < 8; bound++) {
                int source = (bound & 1) == 0 || wanted == Attribute.SOURCE ? ANY : probe.source();
                int type = (bound & 2) == 0 || wanted == Attribute.TYPE ? ANY : probe.type();
                int target = (bound & 4) == 0 || wanted == Attribute.TARGET ? ANY : probe.target();
                int expected = edges.stream()
                        .filter(e -> agrees(source, e.source()) && agrees(type, e.type()) && agrees(target, e.target()))
                        .mapToInt(e -> wanted.of(e.source(), e.type(), e.target()))
                        .filter(value -> value >= atLeast)
                        .min()
                        .orElse(-1);
                assertEquals(expected, ring.leap(wanted, atLeast, source, type, target));
            }
        }
        Set<Integer> ids = new HashSet<>();
        ring.forEachId(probe.source(), probe.type(), probe.target(), ids::add);
        assertEquals(
                edges.stream()
                        .filter(e -> e.equals(new StoredEdge(e.id(), probe.source(), probe.type(), probe.target())))
                        .map(StoredEdge::id)
                        .collect(Collectors.toSet()),
                ids);
    }

    private static boolean agrees(int bound, int value) {
        return bound == ANY || bound == value;
    }

    @Test
    void refusesTwoEdgesWithOneId() {
        EdgeTable table = new EdgeTable(3);
        table.add(7, 0, 0, 1);
        table.add(3, 1, 0, 1);
        table.add(7, 2, 1, 1);
        assertThatThrownBy(() -> table.toRing(DEEP, () -> {})).hasMessage("Two edges have the id 7");
    }
}
