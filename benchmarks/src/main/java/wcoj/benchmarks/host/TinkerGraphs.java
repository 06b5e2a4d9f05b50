package wcoj.benchmarks.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import wcoj.benchmarks.data.Graph;

/** Copies between TinkerGraph and our own form of a graph, so that every host gets the same data in the same order. */
public final class TinkerGraphs {
    private TinkerGraphs() {}

    /** Leaves out the edges' properties. */
    public static Graph read(String name, TinkerGraph source) {
        Map<Vertex, Integer> ids = new HashMap<>();
        List<Graph.Node> nodes = new ArrayList<>();
        source.vertices().forEachRemaining(vertex -> {
            ids.put(vertex, nodes.size());
            nodes.add(new Graph.Node(List.of(vertex.label()), ElementHelper.propertyValueMap(vertex)));
        });
        List<Graph.Edge> edges = new ArrayList<>();
        source.edges()
                .forEachRemaining(edge -> edges.add(new Graph.Edge(
                        requireNonNull(ids.get(edge.outVertex())),
                        edge.label(),
                        requireNonNull(ids.get(edge.inVertex())),
                        Map.of())));
        return new Graph(name, nodes, edges);
    }

    public static GraphTraversalSource write(Graph graph, org.apache.tinkerpop.gremlin.structure.Graph target) {
        List<Vertex> vertices = new ArrayList<>();
        for (Graph.Node node : graph.nodes()) {
            Vertex vertex = target.addVertex(node.labels().get(0));
            node.properties().forEach(vertex::property);
            vertices.add(vertex);
        }
        graph.edges().forEach(edge -> vertices.get(edge.source()).addEdge(edge.type(), vertices.get(edge.target())));
        return target.traversal();
    }
}
