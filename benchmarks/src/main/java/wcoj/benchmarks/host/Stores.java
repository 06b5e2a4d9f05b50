package wcoj.benchmarks.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4j.io.fs.FileUtils;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.measure.Report;

/** Neo4j's stores in a folder. Each is imported once, and kept for later runs. */
public final class Stores {
    private final Path folder;
    private final Report report;

    public Stores(Path folder, Report report) {
        this.folder = folder;
        this.report = report;
    }

    /** A database with the plugin, which the caller must not change. */
    public Database open(Graph graph) throws IOException {
        return new Database(home(graph), true);
    }

    /** A copy to write to. There is one with the plugin and one without; the next call replaces it. */
    public Database scratch(Graph graph, boolean withPlugin) throws IOException {
        Path copy = folder.resolve(withPlugin ? "scratch" : "scratch-without-plugin");
        FileUtils.deleteDirectory(copy);
        FileUtils.copyDirectory(home(graph), copy);
        return new Database(copy, withPlugin);
    }

    private Path home(Graph graph) throws IOException {
        Path home = folder.resolve(graph.fingerprint());
        if (!Files.isDirectory(home)) {
            report.progress("importing " + graph.name());
            Path unfinished = folder.resolve("importing");
            FileUtils.deleteDirectory(unfinished);
            Importer.write(graph, Files.createDirectories(unfinished));
            Files.move(unfinished, home);
        }
        return home;
    }
}
