package wcoj.benchmarks.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.measure.Trial;

/** A running embedded Neo4j, which opens no port. Every question goes through Cypher, in a transaction of its own. */
public final class Database implements AutoCloseable {
    private static final long PAGE_CACHE_BYTES = 3L << 30;

    private final Path home;
    private final DatabaseManagementService dbms;
    private final GraphDatabaseService service;

    @SuppressWarnings("rawtypes") // Neo4j's filter of extensions takes one.
    Database(Path home, boolean withPlugin) throws IOException {
        this.home = home;
        Path jar = Files.createDirectories(home.resolve("plugins")).resolve("wcoj-plugin.jar");
        Files.deleteIfExists(jar);
        if (withPlugin) {
            Files.createSymbolicLink(jar, Path.of(System.getProperty("wcoj.plugin")));
        }
        dbms = new DatabaseManagementServiceBuilderImplementation(
                        home, extension -> withPlugin || !extension.getName().startsWith("wcoj."))
                .setConfig(Map.of(
                        GraphDatabaseSettings.udc_enabled, false,
                        GraphDatabaseSettings.preallocate_logical_logs, false,
                        GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES))
                .build();
        service = dbms.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        if (withPlugin) {
            await();
        }
    }

    public GraphDatabaseService service() {
        return service;
    }

    /** The answer is the count, from the index. */
    public Trial count(String pattern, Map<String, Object> config) {
        return value("CALL wcoj.count($pattern, {}, $config)", Map.of("pattern", pattern, "config", config));
    }

    /** The answer is the list of rows, each a map. */
    public Trial run(String query, Map<String, Object> config) {
        return trial(
                "CALL wcoj.run($query, {}, $config)",
                Map.of("query", query, "config", config),
                result -> result.columnAs("row").stream().toList());
    }

    /** Has Neo4j plan a query, so that planning does not count against its time limit. Returns the query. */
    public String planned(String query) {
        service.executeTransactionally("EXPLAIN " + query);
        return query;
    }

    /** The answer is the list of rows, each a map. */
    public Trial rows(String query) {
        return trial(query, Map.of(), result -> result.stream().toList());
    }

    /** The answer is the only column of the only row. */
    public Trial value(String query, Map<String, Object> parameters) {
        return trial(
                query, parameters, result -> result.next().values().iterator().next());
    }

    /** The clock covers all that a user waits for: beginning the transaction, the query, and closing. */
    private Trial trial(String query, Map<String, Object> parameters, Function<Result, Object> reader) {
        return limitMillis -> {
            long start = System.nanoTime();
            Transaction transaction = service.beginTx();
            double beginMillis = (System.nanoTime() - start) / 1e6;
            return Trial.stoppable(
                            () -> {
                                try (transaction) {
                                    return reader.apply(transaction.execute(query, parameters));
                                }
                            },
                            transaction::terminate)
                    .run(limitMillis)
                    .map(sample -> new Trial.Sample(sample.answer(), beginMillis + sample.millis()));
        };
    }

    /** Adds edges in one transaction, through the Java API, which adds less to a commit's time than Cypher would. */
    @SuppressWarnings("removal") // Only the numeric ids are those of the graph.
    public void commit(List<Graph.Edge> edges) {
        try (Transaction transaction = service.beginTx()) {
            for (Graph.Edge edge : edges) {
                transaction
                        .getNodeById(edge.source())
                        .createRelationshipTo(
                                transaction.getNodeById(edge.target()), RelationshipType.withName(edge.type()));
            }
            transaction.commit();
        }
    }

    /** Leaves a ready mirror with empty caches. */
    public void rebuild() {
        service.executeTransactionally("CALL wcoj.rebuild()");
        await();
    }

    private void await() {
        service.executeTransactionally("CALL wcoj.await(3600)");
    }

    /** A number from {@code wcoj.status()}, or 0 where it has none yet. */
    public long status(String column) {
        Object value = service.executeTransactionally("CALL wcoj.status()", Map.of(), Result::next)
                .get(column);
        return value == null ? 0 : (Long) value;
    }

    /** The bytes of the mirror without its caches. */
    public long mirrorBytes() {
        return status("totalBytes") - status("cacheBytes");
    }

    public long relationshipStoreBytes() throws IOException {
        return Files.size(home.resolve("data/databases/neo4j/neostore.relationshipstore.db"));
    }

    /** Creates the index that a user would have on the nodes' names. */
    public void indexNames() {
        service.executeTransactionally("CREATE INDEX IF NOT EXISTS FOR (n:Node) ON (n.id)");
        service.executeTransactionally("CALL db.awaitIndexes()");
    }

    @Override
    public void close() {
        dbms.shutdown();
    }
}
