package wcoj.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/** A Neo4j server in a process of its own, with the plugin jar in its plugins folder . */
final class Server implements AutoCloseable {
    static final Path PLUGIN = Path.of("../plugin/target/wcoj-plugin.jar");

    static final Duration PATIENCE = Duration.ofMinutes(5);
    static final String ACCELERATE = "server.wcoj.accelerate=true";
    static final String HOST = "127.0.0.1";

    private final Release release;
    private final Path java;
    private final Path home;
    private final int port;
    private final Thread reaper = new Thread(() -> this.process.destroyForcibly());
    private final List<String> javaOptions = new ArrayList<>();
    private Process process;
    private Driver driver;

    /** What is done before the first start. */
    interface Setup {
        void apply(Server server) throws IOException;
    }

    Server(Release release, Path home) throws Exception {
        this(release, home, PLUGIN);
    }

    Server(Release release, Path home, Path plugin) throws Exception {
        this(release, home, plugin, server -> {});
    }

    Server(Release release, Path home, Path plugin, Setup setup) throws Exception {
        this.release = release;
        this.home = home;
        java = release.java();
        port = freePort();
        Files.createDirectories(home.resolve("conf"));
        Files.createDirectories(home.resolve("plugins"));
        Files.copy(plugin, home.resolve("plugins/wcoj-plugin.jar"));
        List<String> settings = new ArrayList<>(Files.readAllLines(Path.of("../config/neo4j.conf")));
        settings.addAll(release.settings);
        settings.add("server.bolt.listen_address=" + HOST + ":" + port);
        settings.add("server.memory.pagecache.size=64m");
        Files.write(home.resolve("conf/neo4j.conf"), settings);
        setup.apply(this);
        start();
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            return free.getLocalPort();
        }
    }

    /** Takes effect at the next start. */
    void configure(String setting) throws IOException {
        Path file = home.resolve("conf/neo4j.conf");
        String key = setting.substring(0, setting.indexOf('=') + 1);
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.removeIf(line -> line.startsWith(key));
        lines.add(setting);
        Files.write(file, lines);
    }

    /** Takes effect at the next start. */
    void addJavaOption(String option) {
        javaOptions.add(option);
    }

    /** Copies the databases of this stopped server into the home of another. */
    void copyDataTo(Path otherHome) throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("data"))) {
            for (Path file : files.toList()) {
                Files.copy(file, otherHome.resolve(home.relativize(file)));
            }
        }
    }

    /** Takes effect at the next start. */
    void installApoc() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("neo4j-5/target/apoc"))) {
            for (Path jar : jars.toList()) {
                Files.copy(jar, home.resolve("plugins").resolve(jar.getFileName()));
            }
        }
        Files.writeString(home.resolve("conf/apoc.conf"), "apoc.trigger.enabled=true\napoc.trigger.refresh=100\n");
        configure("dbms.security.procedures.unrestricted=apoc.*");
    }

    void start() throws Exception {
        List<String> command = new ArrayList<>(List.of(java.toString(), "-Xmx512m", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError"));
        command.addAll(javaOptions);
        for (String opened : List.of("java.nio", "java.io", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
        }
        // Neo4j's launcher puts the plugins first too. Otherwise it finds their procedures, but not their extensions.
        String classPath = home.resolve("plugins") + File.separator + "*" + File.pathSeparator + release.classPath();
        command.addAll(List.of("-cp", classPath, release.mainClass, "--console-mode"));
        command.addAll(List.of("--home-dir=" + home, "--config-dir=" + home.resolve("conf")));
        ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().put("NEO4J_CONF", home.resolve("conf").toString());
        process = builder.redirectErrorStream(true)
                .redirectOutput(home.resolve("console.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(reaper);
        eventually(() -> {
            assertThat(process.isAlive()).as(log()).isTrue();
            return log().contains("Started.");
        });
        driver = connect();
    }

    /** A client of its own, for the caller to close. */
    Driver connect() {
        Config config = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .build();
        return GraphDatabase.driver("bolt://" + HOST + ":" + port, AuthTokens.none(), config);
    }

    int port() {
        return port;
    }

    Driver driver() {
        return driver;
    }

    List<Record> run(String query, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(query, parameters).list();
        }
    }

    List<Record> run(String query) {
        return run(query, Map.of());
    }

    Record single(String query) {
        List<Record> records = run(query);
        assertThat(records).hasSize(1);
        return records.get(0);
    }

    /** What the server has printed since its last start. */
    String log() throws IOException {
        return Files.readString(home.resolve("console.log"));
    }

    /** SIGTERM. */
    void stop() throws InterruptedException {
        process.destroy();
        awaitExit();
    }

    /** SIGKILL. */
    void kill() throws InterruptedException {
        process.destroyForcibly();
        awaitExit();
    }

    private void awaitExit() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        Runtime.getRuntime().removeShutdownHook(reaper);
        driver.close();
    }

    static void eventually(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(PATIENCE);
            Thread.sleep(25);
        }
    }

    @Override
    public void close() throws InterruptedException {
        kill();
    }
}
