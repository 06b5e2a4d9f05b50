package wcoj.benchmarks.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Stage.Statement;
import wcoj.benchmarks.measure.Trial;
import wcoj.mirror.Acceleration;
import wcoj.mirror.MirrorSettings;
import wcoj.procedures.plain.PlainQueries;

/** A running embedded Neo4j, which opens no port. Every question goes through Cypher, in a transaction of its own. */
public final class Database implements AutoCloseable {
    private static final long PAGE_CACHE_BYTES = 3L << 30;
    private static final String COUNT = "CALL wcoj.count($pattern, {}, $config)";

    private final Path home;
    private final DatabaseManagementService dbms;
    private final GraphDatabaseService service;
    private final PlainQueries accelerator;

    @SuppressWarnings("rawtypes") // Neo4j's filter of extensions takes one.
    Database(Path home, Set<Plugin> plugins) throws IOException {
        this.home = home;
        Path folder = Files.createDirectories(home.resolve("plugins"));
        for (Plugin plugin : Plugin.values()) {
            Files.deleteIfExists(folder.resolve(plugin.fileName));
            if (plugins.contains(plugin)) {
                Files.createSymbolicLink(folder.resolve(plugin.fileName), plugin.jar());
            }
        }
        dbms = new DatabaseManagementServiceBuilderImplementation(
                        home,
                        extension -> Stream.of(Plugin.values())
                                .allMatch(plugin -> plugins.contains(plugin)
                                        || !extension.getName().startsWith(plugin.prefix)))
                .setConfig(Map.of(
                        GraphDatabaseSettings.udc_enabled,
                        false,
                        GraphDatabaseSettings.preallocate_logical_logs,
                        false,
                        GraphDatabaseSettings.pagecache_memory,
                        PAGE_CACHE_BYTES,
                        MirrorSettings.ACCELERATE,
                        true))
                .build();
        service = dbms.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        accelerator = new PlainQueries(service);
        // This leaves Neo4j as it is with the setting off.
        Acceleration.stop(service);
        if (plugins.contains(Plugin.WCOJ)) {
            await();
        }
    }

    /** The same trial with {@code server.wcoj.accelerate} on. It is off for all others. */
    public Trial accelerated(Trial trial) {
        return limitMillis -> {
            Acceleration.start(service, database -> accelerator);
            try {
                if (Acceleration.of(service) == null) {
                    throw new IllegalStateException(Acceleration.fault(service));
                }
                return trial.run(limitMillis);
            } finally {
                Acceleration.stop(service);
            }
        };
    }

    public GraphDatabaseService service() {
        return service;
    }

    /** The answer is the count, from the index. */
    public Trial count(String pattern, Map<String, Object> config) {
        return value(COUNT, Map.of("pattern", pattern, "config", config));
    }

    /** Has Neo4j plan the call that {@link #count} makes, which runs none of wcoj's code. Returns the milliseconds. */
    public double planCount(Map<String, Object> config) {
        return Trial.time(() -> planned(COUNT, Map.of("pattern", "", "config", config)))
                .millis();
    }

    /** The answer is the list of rows, each a map. */
    public Trial run(String query, Map<String, Object> config) {
        return run(query, Map.of(), config);
    }

    public Trial run(String query, Map<String, Object> parameters, Map<String, Object> config) {
        return trial(
                "CALL wcoj.run($query, $params, $config)",
                Map.of("query", query, "params", parameters, "config", config),
                result -> result.columnAs("row").stream().toList());
    }

    /** Who would answer a query: an engine of the index, or "host". */
    public String engine(String query, Map<String, Object> parameters) {
        return service.executeTransactionally(
                "CALL wcoj.explain($query, $params)",
                Map.of("query", query, "params", parameters),
                result -> result.<String>columnAs("engine").next());
    }

    /** Evaluates the parameters of a statement. */
    public Map<String, Object> parameters(Statement statement) {
        return service.executeTransactionally(
                "RETURN " + statement.parameters() + " AS parameters",
                Map.of(),
                result -> result.<Map<String, Object>>columnAs("parameters").next());
    }

    /** Runs statements that write, each once the indexes before it are ready, and leaves the planner fresh statistics. */
    void setUp(List<Statement> statements) {
        for (Statement statement : statements) {
            service.executeTransactionally(statement.text(), parameters(statement));
            service.executeTransactionally("CALL db.awaitIndexes()");
        }
        service.executeTransactionally("CALL db.prepareForReplanning()");
    }

    /** Has Neo4j plan a query, so that planning does not count against its time limit. Returns the query. */
    public String planned(String query) {
        return planned(query, Map.of());
    }

    public String planned(String query, Map<String, Object> parameters) {
        service.executeTransactionally("EXPLAIN " + query, parameters);
        return query;
    }

    /** The answer is the list of rows, each a map. */
    public Trial rows(String query) {
        return rows(query, Map.of());
    }

    public Trial rows(String query, Map<String, Object> parameters) {
        return trial(query, parameters, result -> result.stream().toList());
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
    public void commit(List<Graph.Edge> edges) {
        try (Transaction transaction = service.beginTx()) {
            edges.forEach(edge -> add(edge, transaction));
            transaction.commit();
        }
    }

    @SuppressWarnings("removal") // Only the numeric ids are those of the graph.
    public static Relationship add(Graph.Edge edge, Transaction transaction) {
        Relationship added = transaction
                .getNodeById(edge.source())
                .createRelationshipTo(transaction.getNodeById(edge.target()), RelationshipType.withName(edge.type()));
        edge.properties().forEach(added::setProperty);
        return added;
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
