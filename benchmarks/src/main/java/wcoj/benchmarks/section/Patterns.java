package wcoj.benchmarks.section;

import static wcoj.benchmarks.section.Entrant.ARCADEDB;
import static wcoj.benchmarks.section.Entrant.DUCKDB;
import static wcoj.benchmarks.section.Entrant.HINTED;
import static wcoj.benchmarks.section.Entrant.KUZU;
import static wcoj.benchmarks.section.Entrant.LOOPS;
import static wcoj.benchmarks.section.Entrant.NEO4J;
import static wcoj.benchmarks.section.Entrant.ONE_THREAD;
import static wcoj.benchmarks.section.Entrant.WCOJ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.measure.Chart;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.rival.Aggregate;
import wcoj.benchmarks.section.Contest.Rules;
import wcoj.benchmarks.section.Standings.Case;

/** The sections that run bare patterns on wcoj and on its rivals. */
final class Patterns {
    private static final List<String> SUITE_GRAPHS =
            List.of("wiki-Vote", "soc-Epinions1", "facebook_combined", "email-Enron", "com-dblp");
    private static final List<String> OTHER_GRAPHS =
            List.of("email-Eu-core", "cit-HepTh", "ca-AstroPh", "soc-Slashdot0902");
    private static final List<String> UNTUNED_GRAPHS = List.of("soc-sign-bitcoin-otc", "wiki-Vote");
    private static final List<String> ENUMERATED_GRAPHS = List.of("wiki-Vote", "cit-HepTh");
    private static final List<Shape> THREE_NODES = Shape.SUITE.subList(0, 2);
    /** The factors are some way above the targets, so that the cases which reach them can lift a mean. */
    private static final Rules FOR_TARGETS = new Rules(Aggregate.COUNT, 800, 60);

    private static final Rules NOT_TO_LOSE = new Rules(Aggregate.COUNT, 5, 5);
    private static final Rules FOR_ROWS = new Rules(Aggregate.CHECKSUM, 30, 30);
    /** Shorter queries are not expected to gain from threads. */
    private static final double THREADED_MILLIS = 50;

    private final Run run;
    private final Standings standings = new Standings();

    Patterns(Run run) {
        this.run = run;
    }

    void suite() throws IOException {
        hold(SUITE_GRAPHS, Shape.SUITE, FOR_TARGETS, false);
        reportTargets();
        standings.reportSizes(run.report);
        Optional<Path> chart = run.choices.chart();
        if (chart.isPresent() && standings.size() > 0) {
            String subtitle = "Geometric mean of %d cases on %d cores, logarithmic scale. &gt; marks a lower bound."
                    .formatted(standings.size(), Run.THREADS);
            Files.writeString(chart.get(), Chart.svg("Time to count a cyclic pattern", subtitle, standings.means()));
        }
    }

    void others() throws IOException {
        hold(OTHER_GRAPHS, Shape.SUITE, FOR_TARGETS, true);
        reportTargets();
    }

    void enumerate() throws IOException {
        hold(ENUMERATED_GRAPHS, THREE_NODES, FOR_ROWS, false);
        standings.reportWarm(run.report, "Sum of ids");
        standings.reportFirst(run.report, "Sum of ids");
        run.report.targets(new Targets()
                .mean("Neo4j's time over wcoj's", over(WCOJ, NEO4J))
                .mean("Kuzu's better time over wcoj's", over(WCOJ, KUZU, HINTED))
                .mean("DuckDB's time over wcoj's", over(WCOJ, DUCKDB)));
    }

    void untuned() throws IOException {
        hold(UNTUNED_GRAPHS, Shape.UNTUNED, NOT_TO_LOSE, false);
        reportLosses();
    }

    void shapes() throws IOException {
        List<Shape> shapes = run.typedShapes();
        if (!shapes.isEmpty()) {
            new Contest(run, run.graph(Run.TYPED_GRAPH), NOT_TO_LOSE, standings).hold(shapes);
        }
        reportLosses();
        Table patterns = new Table("Shape", "Pattern");
        shapes.forEach(shape -> patterns.add(shape.name(), "`" + shape.cypher().replace("`", "") + "`"));
        run.report.table("The shapes with their types.", patterns);
    }

    private void hold(List<String> graphs, List<Shape> all, Rules rules, boolean shuffled) throws IOException {
        List<Shape> shapes = run.chosen(all);
        for (String name : shapes.isEmpty() ? List.<String>of() : run.graphsOr(graphs)) {
            Graph graph = shuffled ? run.data.graph(name).shuffled() : run.graph(name);
            new Contest(run, graph, rules, standings).hold(shapes);
        }
    }

    private List<Figure> over(Entrant base, Entrant... entrants) {
        return standings.figures(entry -> entry.ratio(base, entrants));
    }

    private void reportTargets() {
        standings.reportWarm(run.report, "Count");
        standings.reportFirst(run.report, "Count");
        standings.reportOpenings(run.report);
        Predicate<Case> small = entry -> THREE_NODES.contains(entry.shape());
        Predicate<Case> threaded = entry -> entry.best(ONE_THREAD).orElseThrow().millis() > THREADED_MILLIS;
        List<Figure> kuzuOverFirst = standings.figures(entry -> entry.best(KUZU, HINTED)
                .map(kuzu -> kuzu.first().over(entry.ours().first().value())));
        List<Figure> kuzuOverOpening = standings.figures(
                entry -> entry.best(KUZU, HINTED).map(kuzu -> kuzu.first().over(standings.firstWithOpening(entry))));
        run.report.targets(new Targets()
                .atLeast(300, "Neo4j's time over wcoj's", over(WCOJ, NEO4J), Figure::geometricMean)
                .atLeast(
                        100,
                        "The same, cycle3 and triangle",
                        standings.figures(small, entry -> entry.ratio(WCOJ, NEO4J)),
                        Figure::geometricMean)
                .atLeast(20, "Kuzu's better time over wcoj's", over(WCOJ, KUZU, HINTED), Figure::geometricMean)
                .atLeast(2, "The same, worst case", over(WCOJ, KUZU, HINTED), Figure::least)
                .atLeast(1, "The same for first runs, worst case", kuzuOverFirst, Figure::least)
                .atLeast(1, "The same with the first call added to every case", kuzuOverOpening, Figure::least)
                .atLeast(20, "DuckDB's time over wcoj's", over(WCOJ, DUCKDB), Figure::geometricMean)
                .mean("ArcadeDB's time over wcoj's, without its wrong counts", over(WCOJ, ARCADEDB))
                .atMost(
                        1.5,
                        "wcoj's time on one thread over the loops'",
                        over(LOOPS, ONE_THREAD),
                        Figure::geometricMean)
                .atMost(
                        3,
                        "The same, cycle3 and triangle",
                        standings.figures(small, entry -> entry.ratio(LOOPS, ONE_THREAD)),
                        Figure::geometricMean)
                .atLeast(
                        1.7,
                        "One thread's time over " + Run.THREADS + " threads', where over 50 ms",
                        standings.figures(threaded, entry -> entry.ratio(WCOJ, ONE_THREAD)),
                        Figure::geometricMean));
    }

    private void reportLosses() {
        standings.reportWarm(run.report, "Count");
        run.report.targets(new Targets()
                .atLeast(1, "Kuzu's better time over wcoj's, worst case", over(WCOJ, KUZU, HINTED), Figure::least)
                .mean("Kuzu's better time over wcoj's", over(WCOJ, KUZU, HINTED))
                .mean("DuckDB's time over wcoj's", over(WCOJ, DUCKDB))
                .mean("Neo4j's time over wcoj's", over(WCOJ, NEO4J)));
    }
}
