package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** One embedded Neo4j for all tests of the module. Each test starts from the same small graph. */
abstract class WithNeo4j {
    static final String TRIANGLE = "(a)-[:R]->(b)-[:R]->(c)-[:R]->(a)";
    static final Map<String, Object> NONE = Map.of();
    static final Map<String, Object> ON_INDEX = Map.of("fallback", false);
    static final Map<String, Object> ON_HOST = Map.of("engine", "host");
    static final GraphDatabaseService DATABASE = start();

    /** Two triangles that share an edge, which is doubled; a loop; and a mutual pair. */
    @BeforeEach
    void resetGraph() {
        cypher("MATCH (n) DETACH DELETE n");
        cypher("""
                CREATE (a:P {id: 0, name: 'Ann'}), (b:P {id: 1, name: 'Bo'}), (c:P {id: 2, name: 'Cy'}),
                       (d:Q {id: 3, name: 'Di'}), (e:Q {id: 4}),
                       (a)-[:R {t: 1}]->(b), (a)-[:R {t: 5}]->(b), (b)-[:R {t: 2}]->(c), (c)-[:R {t: 3}]->(a),
                       (b)-[:R {t: 4}]->(d), (d)-[:R {t: 6}]->(a), (d)-[:R {t: 7}]->(d),
                       (d)-[:S]->(e), (e)-[:S]->(d)""");
        cypher("CALL wcoj.await()");
    }

    /** Adds nodes labelled K with a relationship of type K from each to each other. */
    static void addClique(int nodes) {
        cypher("UNWIND range(1, $n) AS id CREATE (:K {id: id})", Map.of("n", nodes));
        cypher("MATCH (a:K), (b:K) WHERE a <> b CREATE (a)-[:K {t: a.id + b.id}]->(b)");
    }

    static List<Map<String, Object>> cypher(String query) {
        return cypher(query, NONE);
    }

    static List<Map<String, Object>> cypher(String query, Map<String, Object> parameters) {
        return DATABASE.executeTransactionally(
                query, parameters, result -> result.stream().toList());
    }

    /** The rows of {@code MATCH} or of a query, in a form that compares. */
    static List<Object> expected(String query, Map<String, Object> parameters) {
        return DATABASE.executeTransactionally(
                query,
                parameters,
                result -> result.stream().map(WithNeo4j::comparable).toList());
    }

    /** The rows of {@code wcoj.match} or {@code wcoj.run}, in the same form. */
    static List<Object> rows(
            String procedure, String text, Map<String, Object> parameters, Map<String, Object> config) {
        return expected(call(procedure), arguments(text, parameters, config)).stream()
                .<Object>map(row -> ((Map<?, ?>) row).get("row"))
                .toList();
    }

    static long count(String pattern, Map<String, Object> config) {
        return (Long)
                cypher(call("count"), arguments(pattern, NONE, config)).get(0).get("count");
    }

    static Map<String, Object> explain(String text, Map<String, Object> parameters, Map<String, Object> config) {
        return cypher(call("explain"), arguments(text, parameters, config)).get(0);
    }

    static String call(String procedure) {
        return "CALL wcoj." + procedure + "($text, $params, $config)";
    }

    static Map<String, Object> arguments(String text, Map<String, Object> parameters, Map<String, Object> config) {
        return Map.of("text", text, "params", parameters, "config", config);
    }

    static void assertMatchesNeo4j(String pattern, Map<String, Object> parameters, Map<String, Object> config) {
        assertThat(rows("match", pattern, parameters, config))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(expected("MATCH " + pattern + "\nRETURN *", parameters));
    }

    static void assertRunsAsNeo4j(String query, Map<String, Object> parameters, Map<String, Object> config) {
        assertThat(rows("run", query, parameters, config))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(expected(query, parameters));
    }

    static long status(String column) {
        return (Long) cypher("CALL wcoj.status()").get(0).get(column);
    }

    private static Object comparable(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new TreeMap<>();
            map.forEach((key, inner) -> copy.put(key, comparable(inner)));
            return copy;
        }
        if (value instanceof Iterable<?> listOrPath) {
            List<Object> list = new ArrayList<>();
            listOrPath.forEach(item -> list.add(comparable(item)));
            return list;
        }
        return value;
    }

    private static GraphDatabaseService start() {
        try {
            Path home = Files.createTempDirectory(Path.of("target"), "neo4j").toAbsolutePath();
            DatabaseManagementService service = new DatabaseManagementServiceBuilder(home)
                    .setConfig(GraphDatabaseSettings.udc_enabled, false)
                    .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                    .setConfig(GraphDatabaseSettings.pagecache_memory, 16L << 20)
                    .setConfig(GraphDatabaseSettings.memory_transaction_max_size, 64L << 20)
                    .build();
            Runtime.getRuntime().addShutdownHook(new Thread(service::shutdown));
            GraphDatabaseAPI database =
                    (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
            GlobalProcedures procedures = database.getDependencyResolver().resolveDependency(GlobalProcedures.class);
            procedures.registerProcedure(QueryProcedures.class);
            procedures.registerProcedure(MirrorProcedures.class);
            procedures.registerProcedure(WatchProcedures.class);
            procedures.registerFunction(MirrorProcedures.class);
            database.executeTransactionally("CREATE INDEX FOR (n:P) ON (n.id)");
            database.executeTransactionally("CREATE INDEX FOR ()-[r:R]-() ON (r.t)");
            database.executeTransactionally("CALL db.awaitIndexes()");
            return database;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (KernelException e) {
            throw new IllegalStateException(e);
        }
    }
}
