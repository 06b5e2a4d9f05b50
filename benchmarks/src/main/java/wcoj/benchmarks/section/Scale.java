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
import wcoj.benchmarks.host.Stores;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Jit;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.rival.Loops;

/** Growth on copies of one generated block, where the count and the work of a query grow exactly with the size. */
final class Scale {
    private static final List<Integer> MILLIONS = List.of(1, 10, 50);
    private static final int BLOCK_EDGES = 100_000;
    private static final long POLL_MILLIS = 20;

    /** A run on the largest graph takes seconds, and the warm time should be the median of several. */
    private static final double WARM_BUDGET_MILLIS = 5000;

    /** How much longer a query may take for each edge of a larger graph: 80 times the time for 50 times the edges. */
    private static final double QUERY_SLACK = 1.6;

    private static final double FIRST_OVER_WARM = 2.5;

    /** The figures of one graph. */
    record Step(int nodes, int edges, double buildMillis, long peakBytes, double firstMillis, double warmMillis) {
        Step withBetterWarm(double millis) {
            return new Step(nodes, edges, buildMillis, peakBytes, firstMillis, Math.min(warmMillis, millis));
        }
    }

    private final Run run;
    private final Graph block = Generated.skewed(BLOCK_EDGES, 1);
    private final long perBlock = Loops.of(block).orElseThrow().cycle3();
    private final Table table =
            new Table("Relationships", "Build", "cycle3, first", "cycle3", "Mirror, MB", "Peak, MB");

    /** What the latest graph had cached when it was closed. */
    private long cacheBytes;

    private Scale(Run run) {
        this.run = run;
    }

    static void measure(Run run) throws IOException {
        new Scale(run).measure();
    }

    private void measure() throws IOException {
        List<Integer> sizes = MILLIONS.stream()
                .filter(millions -> run.choices.hasGraph(name(millions)))
                .toList();
        Targets targets = new Targets();
        if (!sizes.isEmpty()) {
            run.warmUp();
            measure(sizes, targets);
        }
        if (run.choices.hasGraph(block.name())) {
            targets.mean(
                    "The first query in a new process, without the warm-up over with it",
                    List.of(NewProcess.measure(run, block, perBlock)));
        }
        run.report.targets(targets);
    }

    private void measure(List<Integer> sizes, Targets targets) throws IOException {
        List<Step> steps = new ArrayList<>();
        for (int millions : sizes) {
            steps.add(step(millions));
        }
        int largest = sizes.get(sizes.size() - 1);
        Table restart = new Table("Relationships", "Filling the caches", "cycle3, first", "cycle3");
        Timing afterRestart = restart(largest, restart);
        Step large = steps.get(steps.size() - 1).withBetterWarm(afterRestart.millis());
        if (sizes.size() > 1) {
            addGrowth(List.of(steps.get(0), step(sizes.get(0))), large, targets);
        }
        run.report.table(
                "The peak is the most that `wcoj.status()` showed during the build or after the queries.", table);
        run.report.table("After a restart, once the caches have been filled in the background.", restart);
        String first = "The first query at " + largest + " million over a warm one, ";
        targets.atMost(
                        FIRST_OVER_WARM,
                        first + "with empty caches",
                        ratio(large.firstMillis(), large.warmMillis()),
                        Figure::least)
                .atMost(
                        FIRST_OVER_WARM,
                        first + "after a restart",
                        ratio(afterRestart.first().value(), large.warmMillis()),
                        Figure::least);
    }

    private static String name(int millions) {
        return "generated-" + millions + "m";
    }

    private static int copies(int millions) {
        return millions * (1_000_000 / BLOCK_EDGES);
    }

    private Graph graph(int millions) {
        return Generated.copies(name(millions), block, copies(millions));
    }

    private Step step(int millions) throws IOException {
        Graph graph = graph(millions);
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
            Timing query = time(database, millions);
            peak = Math.max(peak, database.status("totalBytes"));
            cacheBytes = database.status("cacheBytes");
            run.report.progress(table.add(
                    graph.edges().size(),
                    Figure.of(buildMillis),
                    query.first(),
                    query.warm(),
                    Figure.of(database.mirrorBytes() / 1e6),
                    Figure.of(peak / 1e6)));
            return new Step(
                    graph.nodes().size(),
                    graph.edges().size(),
                    buildMillis,
                    peak,
                    query.first().value(),
                    query.millis());
        }
    }

    /** Opens the graph of the latest step again, and times the query once the caches are full. */
    private Timing restart(int millions, Table into) throws IOException {
        Graph graph = graph(millions);
        try (Database database = Stores.reopen(run.stores.home(graph))) {
            long start = System.nanoTime();
            // Sets of nodes are not restored, and take a bit for each node.
            while (database.status("cacheBytes") < cacheBytes - graph.nodes().size()) {
                if ((System.nanoTime() - start) / 1e6 > Run.PATIENCE_MILLIS) {
                    throw new IllegalStateException("The caches were not filled after the restart");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
            double fillingMillis = (System.nanoTime() - start) / 1e6;
            Timing query = time(database, millions);
            run.report.progress(into.add(graph.edges().size(), Figure.of(fillingMillis), query.first(), query.warm()));
            return query;
        }
    }

    private Timing time(Database database, int millions) {
        Trial query = database.count(Shape.CYCLE3.cypher(), Run.ON_INDEX);
        Jit.awaitIdle();
        Timing settled = Run.finish(query);
        run.report.check(
                name(millions), settled.answer().orElseThrow(), "the loops", Optional.of(copies(millions) * perBlock));
        Jit.awaitIdle();
        return new Timing(
                settled.answer(),
                settled.first(),
                Timing.of(query, Run.PATIENCE_MILLIS, WARM_BUDGET_MILLIS).warm());
    }

    /**
     * Code that Java has yet to compile slows the small graph down, and so hides growth. That graph is therefore
     * measured before and after the large one, and the better figure counts.
     *
     * <p>A build writes log n bits for each edge, so its work grows by a little more than the edges do.
     */
    static void addGrowth(List<Step> small, Step large, Targets targets) {
        double edges = (double) large.edges() / small.get(0).edges();
        double bits = edges * Math.log(large.nodes()) / Math.log(small.get(0).nodes());
        targets.atMost(bits, "Growth of the build's time", growth(small, large, Step::buildMillis), Figure::greatest)
                .atMost(bits, "Growth of the peak", growth(small, large, Step::peakBytes), Figure::greatest)
                .atMost(
                        QUERY_SLACK * edges,
                        "Growth of the query's time",
                        growth(small, large, Step::warmMillis),
                        Figure::greatest);
    }

    private static List<Figure> growth(List<Step> small, Step large, ToDoubleFunction<Step> figure) {
        return small.stream()
                .map(step -> Figure.of(figure.applyAsDouble(large) / figure.applyAsDouble(step)))
                .toList();
    }

    private static List<Figure> ratio(double dividend, double divisor) {
        return List.of(Figure.of(dividend / divisor));
    }
}
