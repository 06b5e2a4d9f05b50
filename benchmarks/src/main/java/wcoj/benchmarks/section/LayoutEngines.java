package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;

/** The layouts at their jobs in the plugin: one count on each engine, and one whose filters {@code auto} puts first. */
final class LayoutEngines {
    private static final List<String> GRAPHS = List.of("wiki-Vote", "ca-AstroPh");
    private static final String RATED_GRAPH = "soc-sign-bitcoin-otc";
    private static final String FILTERED = "(a)-[p:E]->(b)-[q:E]->(c)-[r:E]->(d)-[s:E]->(a)"
            + " WHERE p.rating > 1 AND q.rating > 1 AND r.rating > 1 AND s.rating > 1";

    private LayoutEngines() {}

    static void measure(Run run) throws IOException {
        if (run.choices.hasPattern(Shape.CYCLE3.name())) {
            engines(run);
        }
        if (run.choices.hasGraph(RATED_GRAPH) && run.choices.hasPattern("filtered")) {
            filters(run);
        }
    }

    private static void engines(Run run) throws IOException {
        run.warmUp();
        Table table = new Table("Graph", "Engine", "First", "Warm", "Cached bytes per relationship");
        List<Figure> sizes = new ArrayList<>();
        List<Figure> speeds = new ArrayList<>();
        for (String name : run.graphsOr(GRAPHS)) {
            Graph graph = run.graph(name);
            List<Timing> timings = new ArrayList<>();
            List<Figure> bytes = new ArrayList<>();
            try (Database database = run.stores.open(graph)) {
                for (String engine : List.of("trie", "louds", "ring", "hash")) {
                    database.rebuild();
                    Timing timing = count(database, Shape.CYCLE3.cypher(), engine);
                    Figure cached = Figure.ratio(
                            database.status("cacheBytes"), graph.edges().size());
                    timings.add(timing);
                    bytes.add(cached);
                    run.report.check(
                            name + " on " + engine,
                            timing.answer().orElseThrow(),
                            "trie",
                            timings.get(0).answer());
                    run.report.progress(table.add(name, engine, timing.first(), timing.warm(), cached));
                }
            }
            sizes.add(bytes.get(1).over(bytes.get(0).value()));
            speeds.add(timings.get(2).warm().over(timings.get(1).millis()));
        }
        run.report.table("Counts of cycle3 through the procedure, on each engine.", table);
        run.report.targets(new Targets()
                .mean("The cache of louds over that of trie", sizes)
                .atLeast(3, "The time of ring over that of louds, worst case", speeds, Figure::least));
    }

    private static void filters(Run run) throws IOException {
        Table table = new Table("Engine", "Warm");
        try (Database database = run.stores.open(run.graph(RATED_GRAPH))) {
            Optional<Object> expected = Optional.empty();
            for (String engine : List.of("trie", "auto", "hash")) {
                Timing timing = count(database, FILTERED, engine);
                run.report.check("filtered on " + engine, timing.answer().orElseThrow(), "the engine before", expected);
                expected = timing.answer();
                run.report.progress(table.add(engine, timing.warm()));
            }
        }
        run.report.table(
                "The 4-cycles of " + RATED_GRAPH + " whose ratings all exceed 1. trie tests relationships as it meets"
                        + " them; auto and hash filter them first.",
                table);
    }

    private static Timing count(Database database, String pattern, String engine) {
        Map<String, Object> config = new HashMap<>(Run.ON_INDEX);
        config.put("engine", engine);
        return Run.finish(database.count(pattern, config));
    }
}
