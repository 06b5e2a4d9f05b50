package wcoj.mirror;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.log4j.Log4jLogProvider;
import wcoj.mirror.lifecycle.Supervisor;
import wcoj.mirror.lifecycle.WarmUp;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Stage;
import wcoj.mirror.view.Access;
import wcoj.mirror.view.View;

/** An embedded Neo4j, and a mirror of it that tests can restart, pause and break. */
final class Host implements AutoCloseable {
    static final Duration LONG = Duration.ofSeconds(60);
    static final Supervisor.Timing HASTY = new Supervisor.Timing(Duration.ofMillis(20), LONG, LONG, LONG);
    /** Leaves a failed mirror as it is, to be looked at. */
    static final Supervisor.Timing PATIENT = new Supervisor.Timing(LONG, LONG, LONG, LONG);

    final Path home;
    final DatabaseManagementService server;
    final GraphDatabaseAPI database;

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final Map<Stage, Runnable> actions = new ConcurrentHashMap<>();

    Host(Path home) {
        this.home = home;
        server = new DatabaseManagementServiceBuilder(home)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(BoltConnector.enabled, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 64L << 20)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setUserLogProvider(new Log4jLogProvider(log))
                .build();
        database = (GraphDatabaseAPI) server.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    /** Starts one in a temporary folder, which goes when the JVM ends. */
    static Host temporary() throws IOException {
        Host host = new Host(Files.createTempDirectory("wcoj"));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            host.close();
            try {
                FileUtils.deleteDirectory(host.home);
            } catch (IOException e) {
                throw new IllegalStateException(e);
            }
        }));
        return host;
    }

    /** Leaves no mirror, saved file, data, setting or action. */
    void reset() throws IOException {
        actions.clear();
        Mirrors.stop(database);
        Files.deleteIfExists(file());
        Files.deleteIfExists(cacheList());
        write(tx -> {
            tx.getAllRelationships().forEach(relationship -> relationship.delete());
            tx.getAllNodes().forEach(node -> node.delete());
        });
        set(MirrorSettings.MAX_MEMORY, MirrorSettings.MAX_MEMORY.defaultValue());
        set(MirrorSettings.DATABASES, List.of());
        set(MirrorSettings.RELATIONSHIP_TYPES, List.of());
        log.reset();
    }

    <T> void set(Setting<T> setting, T value) {
        database.getDependencyResolver().resolveDependency(Config.class).set(setting, value);
    }

    /** Runs the action whenever the stage begins. */
    void at(Stage stage, Runnable action) {
        actions.put(stage, action);
    }

    void failAt(Stage stage) {
        at(stage, () -> {
            throw new OutOfMemoryError("injected");
        });
    }

    void mend(Stage stage) {
        actions.remove(stage);
    }

    Mirror start(Supervisor.Timing timing) {
        return start(timing, WarmUp.NONE);
    }

    Mirror start(Supervisor.Timing timing, WarmUp warmUp) {
        return Mirrors.start(
                database, timing, stage -> actions.getOrDefault(stage, () -> {}).run(), warmUp);
    }

    Mirror ready() {
        Mirror mirror = start(PATIENT);
        mirror.await(LONG);
        return mirror;
    }

    void stop() {
        Mirrors.stop(database);
    }

    Attempt attempt() {
        return ((LiveMirror) Mirror.of(database)).supervisor.attempt();
    }

    Path file() {
        return home.resolve("data/wcoj/neo4j.mirror");
    }

    Path cacheList() {
        return home.resolve("data/wcoj/neo4j.caches");
    }

    View view(Transaction tx) {
        Access access = Mirror.of(database).view(tx, LONG);
        assertThat(access).isInstanceOf(View.class);
        return (View) access;
    }

    Status status() {
        return get(Mirror.of(database)::status);
    }

    void write(Consumer<Transaction> work) {
        get(tx -> {
            work.accept(tx);
            return null;
        });
    }

    <T> T get(Function<Transaction, T> work) {
        try (Transaction tx = database.beginTx()) {
            T result = work.apply(tx);
            tx.commit();
            return result;
        }
    }

    void assertMirrored() {
        write(tx -> assertThat(Facts.of(view(tx))).isEqualTo(Facts.of(tx)));
    }

    List<String> log() {
        return log.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("wcoj: "))
                .toList();
    }

    static void eventually(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(LONG);
            LockSupport.parkNanos(2_000_000);
        }
    }

    @Override
    public void close() {
        server.shutdown();
    }
}
