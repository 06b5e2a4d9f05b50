package wcoj.benchmarks.rival;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.io.fs.FileUtils;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Resource;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.measure.Trial.Sample;

/**
 * A graph without its properties in an embedded ArcadeDB, with an analytical view of all of it. ArcadeDB runs in a Java
 * process of its own, which opens no port. Its queries cannot be stopped, so the process ends with one that takes too
 * long, and the next query starts another.
 */
public final class ArcadeDb implements AutoCloseable {
    /** The Java that ArcadeDB needs. */
    private static final int JAVA = 21;

    private static final String SOURCE = "ArcadeDbHost.java";

    /** Each run gets this much beyond its limit, since Java may have compiled nothing yet. */
    private static final double GRACE_MILLIS = 1000;

    private static final double START_LIMIT_MILLIS = 600_000;

    private final Path java;
    private final Path home;
    private final Path store;
    private @Nullable Peer peer;

    /** Imports the graph, unless an earlier run has. */
    public ArcadeDb(Installer installer, Graph graph) throws IOException {
        java = JavaHomes.find(JAVA, "ArcadeDB");
        home = installer.arcadeDb();
        Files.writeString(home.resolve(SOURCE), Resource.text(ArcadeDb.class, SOURCE));
        store = home.resolve(graph.fingerprint());
        if (!Files.isDirectory(store)) {
            installer.report().progress("importing " + graph.name() + " into ArcadeDB");
            load(graph);
        }
    }

    private void load(Graph graph) throws IOException {
        Path unfinished = home.resolve("importing");
        FileUtils.deleteDirectory(unfinished);
        Path file = home.resolve("importing.tsv");
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Graph.Node node : graph.nodes()) {
                out.write("node\t" + String.join("\t", node.labels()) + "\n");
            }
            for (Graph.Edge edge : graph.edges()) {
                out.write("edge\t" + edge.type() + "\t" + edge.source() + "\t" + edge.target() + "\n");
            }
        }
        Process process = command(unfinished.toString(), file.toString()).start();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("ArcadeDB could not import " + graph.name() + ". See " + log());
        }
        Files.delete(file);
        Files.move(unfinished, store);
    }

    private ProcessBuilder command(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                java.toString(),
                "-XX:MaxRAMPercentage=35",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                "lib/*",
                SOURCE));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(home.toFile()).redirectError(log().toFile());
    }

    private Path log() {
        return home.resolve("last.log");
    }

    /**
     * Two texts that count a shape's matches: with steps that follow each other joined into paths, which ArcadeDB runs
     * the faster, and step by step. Both label the nodes, without which it is many times slower.
     */
    public static List<String> spellings(Shape shape) {
        return List.of(spelling(shape, true), spelling(shape, false));
    }

    private static String spelling(Shape shape, boolean asPaths) {
        Set<String> seen = new HashSet<>();
        UnaryOperator<String> node = name -> "(" + name + (seen.add(name) ? ":" + Graph.LABEL : "") + ")";
        StringBuilder text = new StringBuilder();
        String end = "";
        for (Shape.Step step : shape.steps()) {
            if (!asPaths || !step.from().equals(end)) {
                text.append(text.isEmpty() ? "MATCH " : ", ").append(node.apply(step.from()));
            }
            text.append("-[:`%s`]-%s".formatted(step.type().replace("`", "``"), shape.directed() ? ">" : ""))
                    .append(node.apply(step.to()));
            end = step.to();
        }
        return text + " RETURN count(*)";
    }

    /** The answer is the count that the query returns. */
    public Trial trial(String query) {
        return limitMillis -> {
            Optional<Sample> sample = started().count(query, limitMillis + GRACE_MILLIS);
            if (sample.isEmpty()) {
                close();
            }
            return sample;
        };
    }

    private Peer started() {
        if (peer == null) {
            try {
                peer = new Peer("ArcadeDB, whose log is " + log() + ",", command(store.toString()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            // Waits for the view, and has the query engine loaded.
            peer.count("MATCH (a:Absent)-->(b) RETURN count(*)", START_LIMIT_MILLIS);
        }
        return peer;
    }

    @Override
    public void close() {
        if (peer != null) {
            peer.close();
            peer = null;
        }
    }
}
