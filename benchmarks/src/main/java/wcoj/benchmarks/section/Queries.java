package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.KnownCounts;
import wcoj.benchmarks.data.Query;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.rival.ArcadeDb;
import wcoj.benchmarks.section.Choices.Rival;

/** Whole queries, unchanged, through {@code wcoj.run} with its defaults and on Neo4j alone. */
final class Queries {
    static final String WORST_ALLOWANCE = "wcoj's time over 1.2 times Neo4j's plus 2 ms, worst case";

    private static final String LSQB_TIMED_SCALE = "sf0.1-persons";
    private static final List<String> LSQB_QUERIES =
            IntStream.rangeClosed(1, 9).mapToObj(i -> "q" + i).toList();
    /** It has an OPTIONAL MATCH, which is Neo4j's to run. */
    private static final String LSQB_HOST_QUERY = "q7";

    private static final double KNOWN_ANSWER_FACTOR = 500;

    private final Run run;
    private final Table table =
            new Table("Graph", "Query", "Result", "Strict", "wcoj, first", "wcoj", "Neo4j", "Ratio");
    private final List<Figure> speedUps = new ArrayList<>();
    private final List<Figure> allowances = new ArrayList<>();
    /** Whether each case ran under {@code strict}. */
    private final List<Boolean> strict = new ArrayList<>();

    /** wcoj's times on the latest graph, by query. */
    private final Map<String, Timing> ourTimes = new HashMap<>();

    private final Table arcadeDbTable = new Table("Graph", "Query", "wcoj", "ArcadeDB", "Ratio");

    Queries(Run run) {
        this.run = run;
    }

    /** The chosen queries of the suite, by graph. */
    static Map<String, List<Query>> chosen(Run run) {
        return Query.SUITE.stream()
                .filter(query -> run.choices.hasGraph(query.graph()) && run.choices.hasPattern(query.name()))
                .collect(Collectors.groupingBy(Query::graph, LinkedHashMap::new, Collectors.toList()));
    }

    void suite() throws IOException {
        for (Map.Entry<String, List<Query>> group : chosen(run).entrySet()) {
            run.warmUp();
            try (Database database = run.stores.open(run.graph(group.getKey()))) {
                database.indexNames();
                for (Query query : group.getValue()) {
                    compare(database, query.graph(), query.name(), query.text(), !query.isTrivial())
                            .filter(ratio -> !query.isTrivial())
                            .ifPresent(speedUps::add);
                }
            }
        }
        run.report.targets(report(20, "Neo4j's time over wcoj's, without the two look-ups"));
    }

    void lsqb() throws IOException {
        List<Figure> overArcadeDb = List.of();
        for (String scale : List.of("sfexample", "sf0.003", LSQB_TIMED_SCALE)) {
            boolean timed = scale.equals(LSQB_TIMED_SCALE);
            List<String> names = (timed ? List.of("q3", "q6", "q9") : LSQB_QUERIES)
                    .stream().filter(run.choices::hasPattern).toList();
            if (!run.choices.hasGraph(scale) || names.isEmpty()) {
                continue;
            }
            run.warmUp();
            Graph graph = run.inLoadOrder(run.data.lsqb(scale));
            try (Database database = run.stores.open(graph)) {
                for (String name : names) {
                    compare(database, scale, name, run.data.lsqbQuery(name), !name.equals(LSQB_HOST_QUERY))
                            .filter(ratio -> timed)
                            .ifPresent(speedUps::add);
                }
            }
            if (run.choices.rivals().contains(Rival.ARCADEDB)) {
                List<Figure> ratios = arcadeDb(graph, scale, names);
                overArcadeDb = timed ? ratios : overArcadeDb;
            }
        }
        Targets targets = report(50, "Neo4j's time over wcoj's, on " + LSQB_TIMED_SCALE);
        run.report.table("The same text on ArcadeDB, with its analytical view.", arcadeDbTable);
        run.report.targets(targets.all("Cases that run under `strict`", strict)
                .mean(
                        "ArcadeDB's time over wcoj's on " + LSQB_TIMED_SCALE + ", without its wrong counts",
                        overArcadeDb));
    }

    /** Returns ArcadeDB's time over ours for each of the LSQB queries that it does not miscount. */
    private List<Figure> arcadeDb(Graph graph, String scale, List<String> names) throws IOException {
        List<Figure> ratios = new ArrayList<>();
        try (ArcadeDb arcadeDb = new ArcadeDb(run.installer, graph)) {
            for (String name : names) {
                Timing ours = Objects.requireNonNull(ourTimes.get(name));
                CheckedTiming theirs = CheckedTiming.of(
                        List.of(arcadeDb.trial(run.data.lsqbQuery(name))),
                        count -> ours.answer().orElseThrow().equals(List.of(Map.of("count", count))),
                        run.limit(ours, KNOWN_ANSWER_FACTOR),
                        run.report);
                Optional<Figure> time = theirs.timing().map(Timing::warm);
                Optional<Figure> ratio = time.map(warm -> warm.over(ours.millis()));
                ratio.ifPresent(ratios::add);
                run.report.progress(arcadeDbTable.add(
                        scale,
                        name,
                        ours.warm(),
                        theirs.cell(time.map(Figure::toString)),
                        ratio.map(Figure::toString).orElse("-")));
            }
        }
        return ratios;
    }

    /**
     * Returns Neo4j's time over ours. Where no count is known, Neo4j's answer is the only check, so it gets
     * longer. With {@code onIndex}, the answer must also come with {@code fallback: false}.
     */
    private Optional<Figure> compare(Database database, String graph, String name, String text, boolean onIndex) {
        String what = graph + " " + name;
        Timing ours = Run.finish(database.run(text, Map.of()));
        ourTimes.put(name, ours);
        List<?> rows = (List<?>) ours.answer().orElseThrow();
        if (onIndex) {
            Object forced = database.run(text, Run.ON_INDEX)
                    .run(Run.PATIENCE_MILLIS)
                    .orElseThrow()
                    .answer();
            run.report.check(what, rows, "fallback: false", Optional.of(forced));
        }
        Optional<Object> strictRows = run.underStrict(
                what,
                config -> database.run(text, config)
                        .run(Run.PATIENCE_MILLIS)
                        .orElseThrow()
                        .answer());
        boolean ranStrictly = run.report.check(what, rows, "strict: true", strictRows);
        strict.add(ranStrictly);
        Optional<?> known = KnownCounts.of(graph, name).map(count -> List.of(Map.of("count", count)));
        boolean confirmed = run.report.check(what, rows, "the published result", known);
        Optional<Timing> host = Optional.empty();
        if (run.choices.rivals().contains(Rival.NEO4J)) {
            Timing theirs = Timing.of(
                    database.rows(database.planned(text)),
                    confirmed ? run.limit(ours, KNOWN_ANSWER_FACTOR) : run.hostPatience());
            confirmed |= run.report.check(what, rows, "Neo4j", theirs.answer());
            allowances.add(allowance(ours, theirs));
            host = Optional.of(theirs);
        }
        Optional<Figure> ratio = host.map(theirs -> theirs.warm().over(ours.millis()));
        run.report.progress(table.add(
                graph,
                name,
                summary(rows) + (confirmed ? "" : ", unconfirmed"),
                ranStrictly ? "yes" : "no",
                ours.first(),
                ours.warm(),
                host.map(theirs -> theirs.warm().toString()).orElse("-"),
                ratio.map(Figure::toString).orElse("-")));
        return ratio;
    }

    /** wcoj's time as a share of what it may take. */
    static Figure allowance(Timing ours, Timing theirs) {
        return ours.warm().over(1.2 * theirs.millis() + 2);
    }

    static String summary(List<?> rows) {
        if (rows.size() != 1) {
            return String.format(Locale.ROOT, "%,d rows", rows.size());
        }
        return ((Map<?, ?>) rows.get(0)).values().iterator().next() instanceof Long count
                ? String.format(Locale.ROOT, "%,d", count)
                : "1 row";
    }

    /** Prints the table, and returns the targets that both sections have. */
    private Targets report(double target, String what) {
        run.report.table("`wcoj.run` with its defaults, against the same text on Neo4j.", table);
        return new Targets()
                .atLeast(target, what, speedUps, Figure::geometricMean)
                .atMost(1, WORST_ALLOWANCE, allowances, Figure::greatest);
    }
}
