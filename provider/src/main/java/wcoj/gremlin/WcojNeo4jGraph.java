package wcoj.gremlin;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import wcoj.gremlin.neo4j.Neo4jGraph;
import wcoj.gremlin.neo4j.Neo4jStepStrategy;
import wcoj.gremlin.neo4j.Session;
import wcoj.gremlin.neo4j.ThreadTransactions;
import wcoj.mirror.Mirror;

/**
 * A TinkerPop graph over an embedded Neo4j, whose cyclic patterns run as worst-case optimal joins. Each thread has its
 * own transaction, which opens with the first read or write and ends with {@code tx().commit()} or {@code
 * tx().rollback()}.
 */
@Graph.OptIn(Graph.OptIn.SUITE_STRUCTURE_STANDARD)
@Graph.OptIn("org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite")
public final class WcojNeo4jGraph extends Neo4jGraph {
    /** The key of the folder that {@link #open(Configuration)} opens: a Neo4j home, made if it is missing. */
    public static final String DIRECTORY = "gremlin.neo4j.directory";

    /** Keys below this one are Neo4j's settings, as in {@code gremlin.neo4j.conf.server.memory.pagecache.size}. */
    public static final String SETTINGS = "gremlin.neo4j.conf";

    /** Most mirrors are ready by then, and spare the first traversals the slow way. */
    private static final Duration WAIT_FOR_MIRROR = Duration.ofSeconds(5);

    private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(WcojNeo4jGraph.class);

    static {
        TraversalStrategies.GlobalCache.registerStrategies(
                WcojNeo4jGraph.class,
                TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                        .clone()
                        .addStrategies(Neo4jStepStrategy.instance(), WcojStrategy.instance()));
    }

    private final ThreadTransactions transactions;
    private final Configuration configuration;
    private final @Nullable DatabaseManagementService ownServer;

    private WcojNeo4jGraph(
            GraphDatabaseService database, Configuration configuration, @Nullable DatabaseManagementService ownServer) {
        super(database);
        this.transactions = new ThreadTransactions(this, database);
        this.configuration = configuration;
        this.ownServer = ownServer;
        try {
            Mirror.of(database).await(WAIT_FOR_MIRROR);
        } catch (IllegalStateException notReady) {
            LOG.info("Neo4j answers all traversals until the mirror is ready: {}", notReady.getMessage());
        }
    }

    /**
     * Opens a graph over a running database, which {@link #close} leaves running. It shares the mirror of the wcoj
     * plugin, or of another graph over the same database, if there is one.
     */
    public static WcojNeo4jGraph open(GraphDatabaseService database) {
        Configuration configuration = new BaseConfiguration();
        configuration.setProperty(Graph.GRAPH, WcojNeo4jGraph.class.getName());
        return new WcojNeo4jGraph(Objects.requireNonNull(database, "database"), configuration, null);
    }

    /**
     * Starts a Neo4j in the folder that {@link #DIRECTORY} names, and opens its default database. {@link #close} stops
     * it. {@code GraphFactory} calls this.
     */
    public static WcojNeo4jGraph open(Configuration configuration) {
        String directory = configuration.getString(DIRECTORY, "");
        if (directory.isBlank()) {
            throw new IllegalArgumentException("The configuration must name Neo4j's folder in " + DIRECTORY);
        }
        java.nio.file.Path home = java.nio.file.Path.of(directory).toAbsolutePath();
        Map<String, String> given = new HashMap<>();
        Configuration settings = configuration.subset(SETTINGS);
        settings.getKeys().forEachRemaining(key -> given.put(key, String.join(",", settings.getStringArray(key))));
        Config parsed = Config.newBuilder()
                .set(GraphDatabaseSettings.neo4j_home, home)
                .setRaw(given)
                .build();

        DatabaseManagementServiceBuilder builder =
                new DatabaseManagementServiceBuilder(home).setConfig(GraphDatabaseSettings.udc_enabled, false);
        given.keySet().stream().map(parsed::getSetting).forEach(key -> builder.setConfig(key, parsed.get(key)));
        DatabaseManagementService server = builder.build();
        try {
            String name = parsed.get(GraphDatabaseSettings.initial_default_database);
            return new WcojNeo4jGraph(server.database(name), configuration, server);
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    @Override
    protected Session session() {
        return transactions.current();
    }

    @Override
    public Transaction tx() {
        return transactions;
    }

    @Override
    public Configuration configuration() {
        return configuration;
    }

    /** Closes this thread's transaction, which by default rolls it back, and stops Neo4j if this graph started it. */
    @Override
    public void close() {
        try {
            transactions.close();
        } finally {
            if (ownServer != null) {
                ownServer.shutdown();
            }
        }
    }
}
