import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import wcoj.gremlin.WcojNeo4jGraph;

/** A user's program that speaks both languages, with the plugin jar in its Neo4j's plugins folder. */
public class OnNeo4j {
    public static void main(String[] arguments) throws Exception {
        DatabaseManagementService neo4j = new DatabaseManagementServiceBuilder(Path.of("home").toAbsolutePath())
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 16L << 20)
                .build();
        GraphDatabaseService database = neo4j.database("neo4j");
        try (Graph graph = WcojNeo4jGraph.open(database)) {
            value(database, "CALL wcoj.await() RETURN 1 AS value");
            OnTinkerGraph.countATriangle(graph);
            graph.tx().commit();
            System.out.printf(
                    "cypher %s, procedure %s, joins on the mirror %s%n",
                    value(database, "MATCH (a)-->()-->()-->(a) RETURN count(*) AS value"),
                    value(database, "CALL wcoj.gremlin($ring)"),
                    value(database, "CALL wcoj.status() YIELD indexQueries RETURN indexQueries AS value"));
        } finally {
            neo4j.shutdown();
        }
    }

    private static Object value(GraphDatabaseService database, String query) {
        return database.executeTransactionally(
                query, Map.of("ring", OnTinkerGraph.RING), result -> result.next().get("value"));
    }
}
