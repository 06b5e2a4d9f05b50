package wcoj.gremlin;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.GraphTest;
import org.apache.tinkerpop.gremlin.structure.io.IoEdgeTest;
import org.apache.tinkerpop.gremlin.structure.io.IoVertexTest;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedGraphTest;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraphTest;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** Gives TinkerPop's JUnit suites a {@link WcojTinkerGraph}. */
@SuppressWarnings("rawtypes")
public class TinkerGraphProvider extends AbstractGraphProvider {
    /** These tests give an id in one type and ask for it in another, which needs ids of one fixed type. */
    private static final Map<String, String> ID_TYPES = Map.of("Numeric", "LONG", "Uuid", "UUID");

    @Override
    public Map<String, Object> getBaseConfiguration(String name, Class<?> test, String method, GraphData data) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(Graph.GRAPH, WcojTinkerGraph.class.getName());
        String ids = data != null ? "INTEGER" : test == IoEdgeTest.class || test == IoVertexTest.class ? "LONG" : "ANY";
        for (Map.Entry<String, String> type : ID_TYPES.entrySet()) {
            if (test == GraphTest.class && method.contains("With" + type.getKey() + "IdSupport")) {
                ids = type.getValue();
            }
        }
        settings.put(TinkerGraph.GREMLIN_TINKERGRAPH_VERTEX_ID_MANAGER, ids);
        settings.put(TinkerGraph.GREMLIN_TINKERGRAPH_EDGE_ID_MANAGER, ids);
        settings.put(
                TinkerGraph.GREMLIN_TINKERGRAPH_VERTEX_PROPERTY_ID_MANAGER,
                data == GraphData.CLASSIC || data == null ? ids : "LONG");
        if (data == GraphData.CREW || test == StarGraphTest.class || test == DetachedGraphTest.class) {
            settings.put(TinkerGraph.GREMLIN_TINKERGRAPH_DEFAULT_VERTEX_PROPERTY_CARDINALITY, "list");
        }
        if (method.equals("shouldPersistDataOnClose")) {
            settings.put(TinkerGraph.GREMLIN_TINKERGRAPH_GRAPH_FORMAT, "gryo");
            settings.put(
                    TinkerGraph.GREMLIN_TINKERGRAPH_GRAPH_LOCATION, makeTestDirectory(name, test, method) + ".kryo");
        }
        return settings;
    }

    @Override
    public void clear(Graph graph, Configuration configuration) throws Exception {
        if (graph != null) {
            graph.close();
        }
        if (configuration != null && configuration.containsKey(TinkerGraph.GREMLIN_TINKERGRAPH_GRAPH_LOCATION)) {
            Files.deleteIfExists(
                    java.nio.file.Path.of(configuration.getString(TinkerGraph.GREMLIN_TINKERGRAPH_GRAPH_LOCATION)));
        }
    }

    @Override
    public Set<Class> getImplementations() {
        return Set.of(WcojTinkerGraph.class);
    }
}
