package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Graph.Edge;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.measure.Trial.Sample;
import wcoj.benchmarks.rival.Loops;

/** What the mirror costs a writer, and what a write costs the next reader. */
final class Writes {
    private static final List<String> GRAPHS = List.of("soc-Epinions1");
    /** The first rounds let Java compile, and are not counted. */
    private static final int WARM_UP_ROUNDS = 8;

    private static final int ROUNDS = 24;
    private static final int SINGLE_COMMITS = 250;
    private static final int LARGE_COMMIT = 10_000;
    private static final int SMALL_COMMIT = 10;
    private static final int COUNTS_AFTER_COMMITS = 200;

    private final Run run;
    private final Graph graph;
    private final Random random = new Random(1);
    /** The graph's edges and all that were added. */
    private final List<Edge> edges;

    private final Set<List<Integer>> pairs = new HashSet<>();

    private Writes(Run run, Graph graph) {
        this.run = run;
        this.graph = graph;
        edges = new ArrayList<>(graph.edges());
        edges.forEach(edge -> pairs.add(List.of(edge.source(), edge.target())));
    }

    static void measure(Run run) throws IOException {
        for (String name : run.graphsOr(GRAPHS)) {
            run.warmUp();
            Graph graph = run.graph(name);
            new Writes(run, graph).throughput();
            new Writes(run, graph).countAfterCommit();
        }
    }

    private void throughput() throws IOException {
        Table table = new Table("Relationships a commit", "Without the plugin", "With it", "%");
        Targets targets = new Targets();
        try (Database plain = run.stores.scratch(graph, false);
                Database mirrored = run.stores.scratch(graph, true)) {
            for (int size : List.of(1, LARGE_COMMIT)) {
                int commits = size == 1 ? SINGLE_COMMITS : 1;
                List<Double> without = new ArrayList<>();
                List<Double> with = new ArrayList<>();
                for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                    List<Edge> added = fresh(size * commits);
                    boolean plainFirst = round % 2 == 0;
                    for (boolean isPlain : List.of(plainFirst, !plainFirst)) {
                        double millis = isPlain ? write(plain, added, size) : write(mirrored, added, size);
                        (isPlain ? without : with).add(millis);
                    }
                }
                Figure base = perSecond(without, size * commits);
                Figure ours = perSecond(with, size * commits);
                Figure percent = ours.over(base.value() / 100);
                run.report.progress(table.add(size, base, ours, percent));
                String what = size == 1 ? "single-edge" : "large";
                targets.atLeast(90, "Throughput kept, " + what + " commits, %", List.of(percent), Figure::least);
            }
            check(mirrored);
        }
        run.report.table("Relationships written a second to " + graph.name() + ", in alternating rounds.", table);
        run.report.targets(targets);
    }

    private static Figure perSecond(List<Double> millis, int edges) {
        return Figure.of(1000 * edges / Timing.median(millis.subList(WARM_UP_ROUNDS, millis.size())));
    }

    private static double write(Database database, List<Edge> added, int perCommit) {
        long start = System.nanoTime();
        for (int i = 0; i < added.size(); i += perCommit) {
            database.commit(added.subList(i, i + perCommit));
        }
        return (System.nanoTime() - start) / 1e6;
    }

    /** The quiet graph is a second database that takes turns with the first, so that drift meets both alike. */
    private void countAfterCommit() throws IOException {
        try (Database database = run.stores.scratch(graph, true);
                Database untouched = run.stores.open(graph)) {
            Trial count = database.count(Shape.CYCLE3.cypher(), Run.ON_INDEX);
            Trial quietCount = untouched.count(Shape.CYCLE3.cypher(), Run.ON_INDEX);
            Run.finish(count);
            Run.finish(quietCount);
            List<Double> quietCounts = new ArrayList<>();
            List<Double> counts = new ArrayList<>();
            List<Double> totals = new ArrayList<>();
            for (int i = 0; i < COUNTS_AFTER_COMMITS; i++) {
                double commit = write(database, fresh(SMALL_COMMIT), SMALL_COMMIT);
                Sample sample = count.run(Run.PATIENCE_MILLIS).orElseThrow();
                quietCounts.add(
                        quietCount.run(Run.PATIENCE_MILLIS).orElseThrow().millis());
                counts.add(sample.millis());
                totals.add(commit + sample.millis());
            }
            check(database);
            double quiet = Timing.median(quietCounts);
            Figure total = Figure.of(Timing.median(totals));
            Table table = new Table("Count on a quiet graph", "Count after a commit", "Commit and count");
            run.report.progress(table.add(Figure.of(quiet), Figure.of(Timing.median(counts)), total));
            run.report.table("cycle3, and commits of " + SMALL_COMMIT + " relationships.", table);
            List<Figure> ratio = List.of(total.over(quiet));
            run.report.targets(
                    new Targets().atMost(1.5, "Commit and count over the quiet count", ratio, Figure::least));
        }
    }

    /** New edges between the ends of random old ones, so that hubs get their share. */
    private List<Edge> fresh(int count) {
        List<Edge> added = new ArrayList<>();
        while (added.size() < count) {
            Edge edge = new Edge(anyEdge().source(), anyEdge().target());
            if (pairs.add(List.of(edge.source(), edge.target()))) {
                added.add(edge);
            }
        }
        edges.addAll(added);
        return added;
    }

    private Edge anyEdge() {
        return graph.edges().get(random.nextInt(graph.edges().size()));
    }

    private void check(Database database) {
        Object ours = database.count(Shape.CYCLE3.cypher(), Run.ON_INDEX)
                .run(Run.PATIENCE_MILLIS)
                .orElseThrow()
                .answer();
        Optional<Long> expected =
                Loops.of(new Graph(graph.name(), graph.nodes(), edges)).map(Loops::cycle3);
        run.report.check(graph.name() + " after writes", ours, "the loops", expected);
    }
}
