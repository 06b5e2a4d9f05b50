package wcoj.benchmarks.section;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.host.Stores;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial.Sample;

/** The first query of a Java process that has just started, with the plugin's warm-up and without. */
public final class NewProcess {
    private static final int PROCESSES = 3;

    private record Start(double planningMillis, double queryMillis) {}

    private NewProcess() {}

    /** Returns the query's time without the warm-up over that with it. */
    static Figure measure(Run run, Graph graph, long count) throws IOException {
        Path home = run.stores.home(graph);
        List<Start> cold = new ArrayList<>();
        List<Start> warmed = new ArrayList<>();
        for (int i = 0; i < PROCESSES; i++) {
            cold.add(start(run, home, true, count));
            warmed.add(start(run, home, false, count));
        }
        Table table = new Table("Warm-up", "Neo4j plans the `CALL`", "cycle3, first");
        table.add("off", median(cold, Start::planningMillis), median(cold, Start::queryMillis));
        table.add("on", median(warmed, Start::planningMillis), median(warmed, Start::queryMillis));
        run.report.table(
                "In a new process that has come to rest, on one block. The median of " + PROCESSES + " processes.",
                table);
        return median(cold, Start::queryMillis)
                .over(median(warmed, Start::queryMillis).value());
    }

    private static Figure median(List<Start> starts, ToDoubleFunction<Start> time) {
        return Figure.of(Timing.median(starts.stream().map(time::applyAsDouble).toList()));
    }

    private static Start start(Run run, Path home, boolean cold, long count) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-Dwcoj.cold=" + cold, "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(NewProcess.class.getName(), home.toString()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("The new process failed: " + lines);
        }
        String[] fields = lines.get(lines.size() - 1).split(" ", -1);
        run.report.check("a new process", Long.valueOf(fields[0]), "the loops", Optional.of(count));
        return new Start(Double.parseDouble(fields[1]), Double.parseDouble(fields[2]));
    }

    /** Opens the store in the given folder, and prints the count and the two times of a {@link Start}. */
    public static void main(String[] arguments) throws IOException {
        String result;
        try (Database database = Stores.open(Path.of(arguments[0]))) {
            Jit.awaitIdle();
            double planningMillis = database.planCount(Run.ON_INDEX);
            Sample first = database.count(Shape.CYCLE3.cypher(), Run.ON_INDEX)
                    .run(Run.PATIENCE_MILLIS)
                    .orElseThrow();
            result = first.answer() + " " + planningMillis + " " + first.millis();
        }
        System.out.println(result);
        System.exit(0);
    }
}
