package wcoj.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.io.fs.FileUtils;

/** An embedded Neo4j with the plugin. It opens no port, and its folder goes when it is closed or Java is stopped. */
final class ScratchDatabase implements AutoCloseable {
    private final Path home;
    private final DatabaseManagementService dbms;
    private final Thread onExit = new Thread(this::remove);

    ScratchDatabase() throws IOException {
        this(Path.of("data"));
    }

    /** @param data the store's folder, which stays if the path is absolute */
    ScratchDatabase(Path data) throws IOException {
        home = Files.createTempDirectory("wcoj-demo");
        Path plugins = Files.createDirectory(home.resolve("plugins"));
        Files.copy(Path.of(System.getProperty("wcoj.plugin")), plugins.resolve("wcoj-plugin.jar"));
        dbms = new DatabaseManagementServiceBuilder(home)
                .setConfig(GraphDatabaseSettings.data_directory, home.resolve(data))
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 512L << 20)
                .build();
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    GraphDatabaseService service() {
        return dbms.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
        remove();
    }

    private void remove() {
        dbms.shutdown();
        try {
            FileUtils.deleteDirectory(home);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
