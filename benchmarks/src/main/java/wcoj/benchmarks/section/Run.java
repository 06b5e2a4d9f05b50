package wcoj.benchmarks.section;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.neo4j.graphdb.QueryExecutionException;
import wcoj.benchmarks.data.DataFolder;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.data.Typing;
import wcoj.benchmarks.host.Stores;
import wcoj.benchmarks.measure.Report;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.rival.Hints;
import wcoj.benchmarks.rival.Installer;

/** One run of the benchmark, and what its sections share. */
public final class Run {
    static final int THREADS = Runtime.getRuntime().availableProcessors();
    static final Map<String, Object> ON_INDEX = Map.of("fallback", false, "concurrency", THREADS);
    static final String TYPED_GRAPH = "codex-m";
    /** For a run whose answer is needed. Reaching it is a failure. */
    static final double PATIENCE_MILLIS = 120_000;

    private static final double SHORTEST_LIMIT_MILLIS = 1000;
    private static final double LONGEST_LIMIT_MILLIS = 15_000;
    private static final double HOST_PATIENCE_MILLIS = 30_000;

    final DataFolder data;
    final Choices choices;
    final Report report;
    final Stores stores;
    final Installer installer;
    final Hints hints;

    /** A test, which looks at no time, starts with this set. */
    private boolean warm = Boolean.getBoolean("wcoj.bench.warm");

    public Run(DataFolder data, Path work, Choices choices, Report report) {
        this.data = data;
        this.choices = choices;
        this.report = report;
        stores = new Stores(work.resolve("stores"), report);
        installer = new Installer(work, report);
        hints = new Hints(installer, THREADS);
    }

    /** A section that fails is reported, and the others still run. */
    public void perform(List<Section> sections) {
        report.paragraph("Java %s, %d threads, %d GiB of heap. Times are in milliseconds; > marks a lower bound."
                .formatted(
                        Runtime.version(),
                        THREADS,
                        Math.round(Runtime.getRuntime().maxMemory() / 0x1p30)));
        for (Section section : sections) {
            String name = section.name().toLowerCase(Locale.ROOT);
            report.paragraph("## " + name);
            long start = System.nanoTime();
            try {
                section.measure(this);
            } catch (IOException | RuntimeException failure) {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                report.progress(trace.toString());
                report.fail(name + ": " + failure);
            }
            report.progress("%s took %.0f s".formatted(name, (System.nanoTime() - start) / 1e9));
        }
    }

    /** The graphs of a section that can run on any edge list. */
    List<String> graphsOr(List<String> own) {
        return choices.graphs().isEmpty()
                ? own
                : choices.graphs().stream()
                        .filter(name -> Files.exists(data.graphFile(name)))
                        .toList();
    }

    Graph graph(String name) throws IOException {
        return inLoadOrder(data.graph(name));
    }

    Graph inLoadOrder(Graph graph) {
        return choices.shuffle() ? graph.shuffled() : graph;
    }

    List<Shape> chosen(List<Shape> shapes) {
        return shapes.stream().filter(shape -> choices.hasPattern(shape.name())).toList();
    }

    /** The chosen shapes of WGPB, with the same types in any load order. */
    List<Shape> typedShapes() throws IOException {
        if (!choices.hasGraph(TYPED_GRAPH)) {
            return List.of();
        }
        Typing typing = new Typing(data.graph(TYPED_GRAPH));
        return chosen(data.wgpbShapes()).stream().map(typing::fill).toList();
    }

    /** How long a rival may run: long enough to show that it is {@code factor} times slower. */
    double limit(Timing ours, double factor) {
        return choices.limitSeconds()
                .map(seconds -> 1000 * seconds)
                .orElse(Math.max(SHORTEST_LIMIT_MILLIS, Math.min(LONGEST_LIMIT_MILLIS, factor * ours.millis())));
    }

    /** How long Neo4j may run where its answer is the only check. */
    double hostPatience() {
        return choices.limitSeconds().map(seconds -> 1000 * seconds).orElse(HOST_PATIENCE_MILLIS);
    }

    /** Makes a call with the config that forbids Neo4j to match any relationship. Empty if the call fails. */
    <T> Optional<T> underStrict(String what, Function<Map<String, Object>, T> call) {
        try {
            return Optional.of(call.apply(Map.of("strict", true)));
        } catch (QueryExecutionException refusal) {
            report.progress(what + " does not run under strict: " + refusal.getMessage());
            return Optional.empty();
        }
    }

    /** Times something that has to finish. */
    static Timing finish(Trial trial) {
        Timing timing = Timing.of(trial, PATIENCE_MILLIS);
        if (timing.answer().isEmpty()) {
            throw new IllegalStateException("No answer after " + timing.warm() + " ms");
        }
        return timing;
    }

    /** Does the {@link WarmUp}, unless an earlier section has. */
    void warmUp() throws IOException {
        if (!warm) {
            warm = true;
            report.progress("warming up");
            WarmUp.run(stores, choices.rivals().contains(Choices.Rival.NEO4J));
        }
    }
}
