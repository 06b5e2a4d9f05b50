package wcoj.benchmarks.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.neo4j.io.fs.FileUtils;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Stage.Statement;
import wcoj.benchmarks.measure.Report;

/** Neo4j's stores in a folder. Each is imported once, and kept for later runs. Only {@link #reopen} restores caches. */
public final class Stores {
    private final Path folder;
    private final Report report;

    public Stores(Path folder, Report report) {
        this.folder = folder;
        this.report = report;
    }

    /** A database with the plugin, which the caller must not change. */
    public Database open(Graph graph) throws IOException {
        return open(home(graph));
    }

    /** The same for the store in a {@link #home}. */
    public static Database open(Path home) throws IOException {
        return new Database(withoutCaches(home), Set.of(Plugin.WCOJ));
    }

    /** The folder of a graph's store. */
    public Path home(Graph graph) throws IOException {
        return home(graph, List.of());
    }

    /** Opens a store with the list of caches that its last database saved. */
    public static Database reopen(Path home) throws IOException {
        return new Database(home, Set.of(Plugin.WCOJ));
    }

    private static Path withoutCaches(Path home) throws IOException {
        Files.deleteIfExists(home.resolve("data/wcoj/neo4j.caches"));
        return home;
    }

    /** A database with the plugin and APOC, as some statements have left a graph. The caller must not change it. */
    public Database open(Graph graph, List<Statement> setup) throws IOException {
        return new Database(withoutCaches(home(graph, setup)), Set.of(Plugin.WCOJ, Plugin.APOC));
    }

    /** A copy to write to. There is one with the plugin and one without; the next call replaces it. */
    public Database scratch(Graph graph, boolean withPlugin) throws IOException {
        return scratch(withPlugin ? "scratch" : "scratch-without-plugin", graph, withPlugin);
    }

    /** The same under a name, for two copies with the plugin at once. */
    public Database scratch(String name, Graph graph, boolean withPlugin) throws IOException {
        Path copy = folder.resolve(name);
        FileUtils.deleteDirectory(copy);
        FileUtils.copyDirectory(home(graph, List.of()), copy);
        return new Database(withoutCaches(copy), withPlugin ? Set.of(Plugin.WCOJ) : Set.of());
    }

    private Path home(Graph graph, List<Statement> setup) throws IOException {
        Path home = folder.resolve(
                graph.fingerprint() + (setup.isEmpty() ? "" : "-" + Integer.toHexString(setup.hashCode())));
        if (!Files.isDirectory(home)) {
            report.progress("importing " + graph.name());
            Path unfinished = folder.resolve("importing");
            FileUtils.deleteDirectory(unfinished);
            Files.createDirectories(unfinished);
            if (!graph.nodes().isEmpty()) {
                Importer.write(graph, unfinished);
            }
            if (!setup.isEmpty()) {
                try (Database database = new Database(unfinished, Set.of(Plugin.APOC))) {
                    database.setUp(setup);
                }
            }
            Files.move(unfinished, home);
        }
        return home;
    }
}
