package wcoj.it.server;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The oldest and the newest release of each line of Neo4j that the one jar must serve. */
enum Release {
    NEO4J_5_26_0("neo4j-5.26.0", "org.neo4j.server.CommunityEntryPoint", 17, List.of("5"), List.of()),
    NEO4J_2025_01("neo4j-2025.01", "org.neo4j.server.Neo4jCommunity", 21, List.of("5"), List.of()),
    NEO4J_5(
            "neo4j-5",
            "org.neo4j.server.CommunityEntryPoint",
            17,
            List.of("5"),
            List.of("internal.dbms.bolt.netty_server_shutdown_quiet_period=0")),
    NEO4J_2026(
            "neo4j-2026",
            "org.neo4j.server.Neo4jCommunity",
            21,
            List.of("5", "25"),
            List.of(
                    "dbms.fleet_manager.enabled=false",
                    "server.fleet_discovery.enabled=false",
                    "internal.dbms.bolt.netty_server_shutdown_quiet_period_duration=0s"));

    private static final String JAVA_VARIABLE = "WCOJ_NEW_JAVA_HOME";
    private static final Pattern JAVA_VERSION = Pattern.compile("^JAVA_VERSION=\"(\\d+)", Pattern.MULTILINE);

    final String mainClass;
    final List<String> cypherVersions;
    /** Turn off discovery, and the five seconds that Bolt lingers when it stops. */
    final List<String> settings;

    private final String module;
    private final int leastJava;

    Release(String module, String mainClass, int leastJava, List<String> cypherVersions, List<String> settings) {
        this.module = module;
        this.mainClass = mainClass;
        this.leastJava = leastJava;
        this.cypherVersions = cypherVersions;
        this.settings = settings;
    }

    String classPath() throws IOException {
        return Files.readString(Path.of(module, "target", "classpath.txt")).strip();
    }

    /** Skips the test if no Java is new enough, or fails it in CI. */
    Path java() throws IOException {
        List<String> homes = new ArrayList<>(List.of(System.getProperty("java.home")));
        if (System.getenv(JAVA_VARIABLE) != null) {
            homes.add(System.getenv(JAVA_VARIABLE));
        }
        File[] installed = new File("/usr/lib/jvm").listFiles();
        if (installed != null) {
            Arrays.stream(installed).map(File::getPath).sorted().forEach(homes::add);
        }
        for (String home : homes) {
            Path release = Path.of(home, "release");
            Matcher version = JAVA_VERSION.matcher(Files.exists(release) ? Files.readString(release) : "");
            if (version.find() && Integer.parseInt(version.group(1)) >= leastJava) {
                return Path.of(home, "bin", "java");
            }
        }
        String message = "The tests against " + module + " need Java " + leastJava + " or newer. Install one under "
                + "/usr/lib/jvm, or name its folder in " + JAVA_VARIABLE + ".";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        System.err.println("SKIPPED: " + message);
        return abort(message);
    }
}
