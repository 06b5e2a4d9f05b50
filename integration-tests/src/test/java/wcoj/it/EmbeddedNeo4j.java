package wcoj.it;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import wcoj.core.graph.engine.Matcher;
import wcoj.mirror.Mirror;
import wcoj.mirror.view.View;
import wcoj.procedures.GremlinProcedure;
import wcoj.procedures.MirrorProcedures;
import wcoj.procedures.QueryProcedures;
import wcoj.procedures.WatchProcedures;

/** A small Neo4j in the test's own process. It opens no port, and keeps its plans however the graph changes. */
public final class EmbeddedNeo4j implements AutoCloseable {
    private final DatabaseManagementService service;

    public EmbeddedNeo4j(Path home) {
        this(home, Map.of());
    }

    public EmbeddedNeo4j(Path home, Map<Setting<?>, Object> settings) {
        this(home, settings, true);
    }

    /** Leaves out our extension, which is on the class path. */
    public static EmbeddedNeo4j withoutPlugin(Path home, Map<Setting<?>, Object> settings) {
        return new EmbeddedNeo4j(home, settings, false);
    }

    private EmbeddedNeo4j(Path home, Map<Setting<?>, Object> settings, boolean withPlugin) {
        service = new DatabaseManagementServiceBuilderImplementation(
                        home, extension -> withPlugin || !extension.getName().startsWith("wcoj."))
                .setConfig(settings)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 32L << 20)
                .setConfig(GraphDatabaseSettings.query_statistics_divergence_threshold, 1.0)
                .build();
    }

    public GraphDatabaseAPI database() {
        return (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    /** Adds the procedures from the class path, for a home that has no plugin jar. */
    public GraphDatabaseAPI withProcedures() throws Exception {
        GlobalProcedures procedures = database().getDependencyResolver().resolveDependency(GlobalProcedures.class);
        for (Class<?> holder :
                List.of(QueryProcedures.class, MirrorProcedures.class, WatchProcedures.class, GremlinProcedure.class)) {
            procedures.registerProcedure(holder);
        }
        return database();
    }

    public Matcher matcher() {
        try (Transaction transaction = database().beginTx()) {
            return ((View) Mirror.of(database()).view(transaction, Duration.ofMinutes(1))).matcher();
        }
    }

    @Override
    public void close() {
        service.shutdown();
    }
}
