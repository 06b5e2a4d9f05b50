package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.section.Choices.Rival;
import wcoj.core.graph.engine.Matcher;
import wcoj.core.graph.engine.Matches;
import wcoj.core.graph.engine.Options;
import wcoj.core.graph.engine.Workers;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;

/** The k heaviest cycles by {@code wcoj.top}, against enumerating all and against Cypher's own sort. */
final class Rankings {
    private static final List<Integer> KS = List.of(1, 10, 100, 1000, 10_000);
    private static final int K_OF_TARGET = 10;
    private static final double TARGET = 100;
    private static final double QDAG_LIMIT_MILLIS = 2000;

    private final Run run;
    private final Table table =
            new Table("Graph", "Pattern", "k", "First", "auto", "qdag", "Enumerate and sort", "Cypher");

    private Rankings(Run run) {
        this.run = run;
    }

    static void measure(Run run) throws IOException {
        run.warmUp();
        Rankings rankings = new Rankings(run);
        List<Figure> ratings = rankings.compare("soc-sign-bitcoin-otc", Shape.SUITE.get(3), "rating");
        List<Figure> distances = rankings.compare("openflights-routes", Shape.CYCLE3, "km");
        run.report.table("The k cycles with the highest sum of a property.", rankings.table);
        run.report.targets(new Targets()
                .atLeast(TARGET, "Cypher's time over wcoj's, ten best 4-cycles by rating", ratings, Figure::least)
                .mean("The same, ten longest triangles by km", distances));
    }

    /** Returns Cypher's time over ours, if it ran. */
    private List<Figure> compare(String name, Shape cycle, String key) throws IOException {
        List<Figure> ratios = new ArrayList<>();
        if (!run.choices.hasGraph(name) || !run.choices.hasPattern(cycle.name())) {
            return ratios;
        }
        Graph graph = run.graph(name);
        String score = IntStream.range(0, cycle.steps().size())
                .mapToObj(i -> "e" + i + "." + key)
                .collect(Collectors.joining(" + "));
        try (Database database = run.stores.open(graph);
                Enumeration all = new Enumeration(graph, key, cycle.steps().size())) {
            for (int k : KS) {
                String what = name + " " + cycle.name() + " k=" + k;
                Timing ours = Run.finish(top(database, cycle, score, k, "auto"));
                Object answer = ours.answer().orElseThrow();
                Timing qdag = Timing.of(top(database, cycle, score, k, "qdag"), QDAG_LIMIT_MILLIS);
                Timing sorted = Run.finish(Trial.of(() -> all.best(k)));
                run.report.check(what, answer, "the engine qdag", qdag.answer());
                run.report.check(what, answer, "enumerating", sorted.answer());
                Object cypher = "-";
                if (k == K_OF_TARGET && run.choices.rivals().contains(Rival.NEO4J)) {
                    String query = "MATCH %s WITH %s AS s WHERE s IS NOT NULL WITH s ORDER BY s DESC LIMIT %d"
                            .formatted(cycle.cypher(true), score, k);
                    Timing host = Timing.of(
                            database.value(query + " RETURN collect(toFloat(s))", Map.of()),
                            run.limit(ours, 50 * TARGET));
                    run.report.check(what, answer, "Neo4j", host.answer());
                    ratios.add(host.warm().over(ours.millis()));
                    cypher = host.warm();
                }
                run.report.progress(table.add(
                        name, cycle.name(), k, ours.first(), ours.warm(), qdag.warm(), sorted.warm(), cypher));
            }
        }
        return ratios;
    }

    private static Trial top(Database database, Shape cycle, String score, int k, String engine) {
        return database.value(
                "CALL wcoj.top($pattern, $score, $k, {}, {engine: $engine, fallback: false}) YIELD score"
                        + " RETURN collect(toFloat(score))",
                Map.of("pattern", cycle.cypher(true), "score", score, "k", k, "engine", engine));
    }

    /** The core's join on all threads, into a heap. It reads weights from an array, and pays for no host. */
    private static final class Enumeration implements AutoCloseable {
        private final Workers workers = new Workers(Run.THREADS);
        private final GraphIndex index;
        private final Matcher matcher;
        private final Pattern cycle;
        private final double[] weights;

        Enumeration(Graph graph, String key, int length) {
            List<Graph.Edge> edges = graph.edges();
            weights = edges.stream()
                    .mapToDouble(edge ->
                            edge.properties().get(key) instanceof Number number ? number.doubleValue() : Double.NaN)
                    .toArray();
            try (GraphIndex.Builder builder =
                    GraphIndex.builder(MemoryBudget.unlimited().open())) {
                for (int id = 0; id < edges.size(); id++) {
                    builder.addEdge(id, edges.get(id).source(), 0, edges.get(id).target());
                }
                index = builder.build();
            }
            matcher = new Matcher(index, workers);
            cycle = new Pattern(
                    IntStream.range(0, length)
                            .mapToObj(i -> new Node("n" + i, Set.of()))
                            .toList(),
                    IntStream.range(0, length)
                            .mapToObj(i ->
                                    new Edge("e" + i, i, (i + 1) % length, Edge.Orientation.DIRECTED, Types.of(0), 0))
                            .toList(),
                    List.of());
        }

        List<Double> best(int k) {
            int length = cycle.edges().size();
            Queue<Double> heap = new PriorityQueue<>();
            double lowest = Double.NEGATIVE_INFINITY;
            try (Matches matches = matcher.join(
                            index.snapshot(), cycle, Arguments.NONE, Options.DEFAULT.withConcurrency(Run.THREADS))
                    .matches(Variables.first(0, length))) {
                while (matches.next()) {
                    double sum = 0;
                    for (int edge = 0; edge < length; edge++) {
                        sum += weights[matches.edge(edge)];
                    }
                    if (sum > lowest && heap.add(sum) && heap.size() > k) {
                        heap.remove();
                        lowest = heap.element();
                    }
                }
            }
            return heap.stream().sorted(Comparator.reverseOrder()).toList();
        }

        @Override
        public void close() {
            index.close();
            workers.close();
        }
    }
}
