package wcoj.gremlin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.GraphConstructionTest;

/** Gives TinkerPop's JUnit suites a {@link WcojNeo4jGraph}, over a shared server unless a test is about opening one. */
@SuppressWarnings("rawtypes")
public class Neo4jGraphProvider extends AbstractGraphProvider {
    private static final String SERVER = "test.server";

    private static final Set<String> OWN_SERVER =
            Set.of("shouldMaintainOriginalConfigurationObjectGivenToFactory", "shouldPersistDataOnClose");

    private final List<String> graphsOfTest = new ArrayList<>();

    @Override
    public Map<String, Object> getBaseConfiguration(String name, Class<?> test, String method, GraphData data) {
        return OWN_SERVER.contains(method) || name.equals("temp1") && test == GraphConstructionTest.class
                ? Neo4jServers.inFolder(method + name)
                : Map.of(Graph.GRAPH, WcojNeo4jGraph.class.getName(), SERVER, server(name));
    }

    /** Each graph of one test needs a server of its own. */
    private String server(String name) {
        if (name.equals("standard")) {
            graphsOfTest.clear();
            return "main";
        }
        if (!graphsOfTest.contains(name)) {
            graphsOfTest.add(name);
        }
        return "other" + graphsOfTest.indexOf(name);
    }

    @Override
    public Graph openTestGraph(Configuration configuration) {
        return configuration.containsKey(SERVER)
                ? WcojNeo4jGraph.open(Neo4jServers.database(configuration.getString(SERVER)))
                : super.openTestGraph(configuration);
    }

    @Override
    public void clear(Graph graph, Configuration configuration) throws Exception {
        if (graph != null) {
            if (graph.tx().isOpen()) {
                graph.tx().rollback();
            }
            graph.close();
        }
        if (configuration != null && configuration.containsKey(SERVER)) {
            Neo4jServers.emptyDatabase(configuration.getString(SERVER));
        }
    }

    @Override
    public Optional<Graph.Features> getStaticFeatures() {
        return Optional.of(WcojNeo4jGraph.open(Neo4jServers.database("main")).features());
    }

    @Override
    public Set<Class> getImplementations() {
        return Set.of(WcojNeo4jGraph.class);
    }
}
