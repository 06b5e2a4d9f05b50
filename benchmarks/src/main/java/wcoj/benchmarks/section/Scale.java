package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import wcoj.benchmarks.data.Generated;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.rival.Loops;

/** Growth on copies of one generated block, where the count and the work of a query grow exactly with the size. */
final class Scale {
    private static final List<Integer> MILLIONS = List.of(1, 10, 50);
    private static final int BLOCK_EDGES = 100_000;
    private static final long POLL_MILLIS = 20;

    private record Step(Graph graph, double buildMillis, long peakBytes, long mirrorBytes, Timing query) {}

    private Scale() {}

    static void measure(Run run) throws IOException {
        Graph block = Generated.skewed(BLOCK_EDGES, 1);
        long perBlock = Loops.of(block).orElseThrow().cycle3();
        Table table = new Table("Relationships", "Build", "cycle3, first", "cycle3", "Mirror, MB", "Peak, MB");
        List<Step> steps = new ArrayList<>();
        for (int millions : MILLIONS) {
            String name = "generated-" + millions + "m";
            if (run.choices.hasGraph(name)) {
                run.warmUp();
                int copies = millions * (1_000_000 / BLOCK_EDGES);
                Step step = step(run, Generated.copies(name, block, copies));
                run.report.check(
                        name, step.query().answer().orElseThrow(), "the loops", Optional.of(copies * perBlock));
                steps.add(step);
                run.report.progress(table.add(
                        step.graph().edges().size(),
                        Figure.of(step.buildMillis()),
                        step.query().first(),
                        step.query().warm(),
                        Figure.of(step.mirrorBytes() / 1e6),
                        Figure.of(step.peakBytes() / 1e6)));
            }
        }
        run.report.table(
                "The peak is the most that `wcoj.status()` showed during the build or after the queries.", table);
        if (steps.size() > 1) {
            report(run, steps.get(0), steps.get(steps.size() - 1));
        }
    }

    private static Step step(Run run, Graph graph) throws IOException {
        try (Database database = run.stores.open(graph)) {
            long start = System.nanoTime();
            CompletableFuture<Long> built = CompletableFuture.supplyAsync(() -> {
                database.rebuild();
                return System.nanoTime();
            });
            long peak = 0;
            while (!built.isDone()) {
                peak = Math.max(peak, database.status("totalBytes"));
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
            double buildMillis = (built.join() - start) / 1e6;
            Jit.awaitIdle();
            Timing query = Run.finish(database.count(Shape.CYCLE3.cypher(), Run.ON_INDEX));
            return new Step(
                    graph, buildMillis, Math.max(peak, database.status("totalBytes")), database.mirrorBytes(), query);
        }
    }

    /** A build writes log n bits for each edge, so its work grows by a little more than the edges do. */
    private static void report(Run run, Step small, Step large) {
        double edges =
                growth(small, large, step -> step.graph().edges().size()).get(0).value();
        double bits = edges
                * growth(small, large, step -> Math.log(step.graph().nodes().size()))
                        .get(0)
                        .value();
        run.report.targets(new Targets()
                .atMost(bits, "Growth of the build's time", growth(small, large, Step::buildMillis), Figure::least)
                .atMost(bits, "Growth of the peak", growth(small, large, Step::peakBytes), Figure::least)
                .atMost(
                        edges,
                        "Growth of the query's time",
                        growth(small, large, step -> step.query().millis()),
                        Figure::least));
    }

    private static List<Figure> growth(Step small, Step large, ToDoubleFunction<Step> figure) {
        return List.of(Figure.of(figure.applyAsDouble(large) / figure.applyAsDouble(small)));
    }
}
