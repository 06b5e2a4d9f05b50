package wcoj.gremlin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;

/** Embedded servers that the tests of a JVM share by name. Starting one takes far longer than emptying it. */
public final class Neo4jServers {
    private static final Map<String, DatabaseManagementService> SERVERS = new HashMap<>();
    private static final Path ROOT = root();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            SERVERS.values().forEach(DatabaseManagementService::shutdown);
            FileUtils.deleteQuietly(ROOT.toFile());
        }));
    }

    private Neo4jServers() {}

    /** The database as it was left. */
    public static synchronized GraphDatabaseService database(String name) {
        return SERVERS.computeIfAbsent(
                        name,
                        key -> new DatabaseManagementServiceBuilder(ROOT.resolve(key))
                                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                                .setConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.mebiBytes(16))
                                .setConfig(GraphDatabaseSettings.shutdown_transaction_end_timeout, Duration.ZERO)
                                .setConfig(GraphDatabaseSettings.lock_acquisition_timeout, Duration.ofSeconds(10))
                                .build())
                .database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    public static GraphDatabaseService emptyDatabase(String name) {
        GraphDatabaseService database = database(name);
        try (Transaction tx = database.beginTx()) {
            tx.getAllRelationships().forEach(Relationship::delete);
            tx.getAllNodes().forEach(Node::delete);
            tx.commit();
        }
        return database;
    }

    /** The configuration of a small server of its own, in the folder of this name. */
    static Map<String, Object> inFolder(String name) {
        return Map.of(
                Graph.GRAPH,
                WcojNeo4jGraph.class.getName(),
                WcojNeo4jGraph.DIRECTORY,
                ROOT.resolve(name).toString(),
                WcojNeo4jGraph.SETTINGS + ".db.tx_log.preallocate",
                "false",
                WcojNeo4jGraph.SETTINGS + ".server.memory.pagecache.size",
                "8m");
    }

    /** In memory where there is such a folder with room, for there a commit waits for no disk. */
    private static Path root() {
        Path memory = Path.of("/dev/shm");
        try {
            return Files.isWritable(memory) && memory.toFile().getUsableSpace() > ByteUnit.gibiBytes(1)
                    ? Files.createTempDirectory(memory, "wcoj")
                    : Files.createTempDirectory("wcoj");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
