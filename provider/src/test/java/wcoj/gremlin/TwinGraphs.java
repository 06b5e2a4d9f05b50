package wcoj.gremlin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** A random multigraph with loops and parallel edges, kept alike in stock TinkerGraph and in a graph under test. */
final class TwinGraphs {
    private static final int VERTICES = 7;
    private static final int EDGES = 24;

    final Graph stock = TinkerGraph.open();
    final Graph tested;
    private final Random random;
    private final List<List<Vertex>> vertices = new ArrayList<>();
    private final List<List<Edge>> edges = new ArrayList<>();
    private int nextKey;

    TwinGraphs(Graph tested, Random random) {
        this.tested = tested;
        this.random = random;
        refill();
        commit();
    }

    /** Makes a few changes, which it commits only sometimes. */
    void change() {
        switch (random.nextInt(6)) {
            case 0 -> {
                List<Vertex> vertex = vertices.remove(random.nextInt(vertices.size()));
                edges.removeIf(
                        edge -> IteratorUtils.list(edge.get(0).bothVertices()).contains(vertex.get(0)));
                vertex.forEach(Element::remove);
            }
            case 1 -> {
                int age = random.nextInt(4);
                pick(vertices).forEach(vertex -> vertex.property("age", age));
            }
            default -> edges.remove(random.nextInt(edges.size())).forEach(Element::remove);
        }
        refill();
        if (random.nextInt(3) == 0) {
            commit();
        }
    }

    private void commit() {
        if (tested.features().graph().supportsTransactions()) {
            tested.tx().commit();
        }
    }

    private void refill() {
        while (vertices.size() < VERTICES) {
            Object[] keyValues = keyValues("age", T.label, pick(List.of("A", "A", "B", "vertex")));
            vertices.add(List.of(stock.addVertex(keyValues), tested.addVertex(keyValues)));
        }
        while (edges.size() < EDGES) {
            List<Vertex> from = pick(vertices);
            List<Vertex> to = pick(vertices);
            String label = pick(List.of("x", "x", "y"));
            Object[] keyValues = keyValues("w");
            edges.add(List.of(
                    from.get(0).addEdge(label, to.get(0), keyValues),
                    from.get(1).addEdge(label, to.get(1), keyValues)));
        }
    }

    private Object[] keyValues(String optionalKey, Object... more) {
        int key = nextKey++;
        List<Object> keyValues = new ArrayList<>(List.of(more));
        keyValues.addAll(List.of("k", key));
        if (random.nextInt(5) > 0) {
            keyValues.addAll(List.of(optionalKey, random.nextInt(4)));
        }
        if (tested.features().vertex().supportsUserSuppliedIds()) {
            keyValues.addAll(List.of(T.id, pick(List.of(key, (long) key, "é" + key, new UUID(0, key), List.of(key)))));
        }
        return keyValues.toArray();
    }

    private <E> E pick(List<E> items) {
        return items.get(random.nextInt(items.size()));
    }
}
