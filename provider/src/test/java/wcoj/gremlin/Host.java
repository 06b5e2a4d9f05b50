package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.structure.Graph;

/** The two graphs, for tests that hold on both. */
enum Host {
    TINKER,
    NEO4J;

    Graph openEmpty() {
        return this == TINKER ? WcojTinkerGraph.open() : WcojNeo4jGraph.open(Neo4jServers.emptyDatabase("main"));
    }
}
