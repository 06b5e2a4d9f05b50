package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.graphdb.QueryExecutionException;
import wcoj.benchmarks.data.QueryFile;
import wcoj.benchmarks.data.RowCheck;
import wcoj.benchmarks.data.Stage;
import wcoj.benchmarks.data.TimedQuery;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.section.Choices.Rival;

/** The sections that run a {@link QueryFile}: through {@code wcoj.run}, again under {@code strict}, and on Neo4j alone. */
final class QueryFiles {
    /** The published queries that have a pattern after another clause, an optional one, or a hint. */
    private static final List<String> PUBLISHED_STRICT =
            List.of("triangle-6", "triangle-7", "triangle-10", "suggest-4");

    /** The names of the published queries about rings and paths. */
    private static final String PUBLISHED_PATHS = "(ring|flow|attack)-\\d+|depend-2|own-2";

    /** The published queries that make very many groups. */
    private static final List<String> PUBLISHED_GROUPS =
            List.of("shared-1", "shared-7", "suggest-5", "suggest-7", "suggest-11");

    private static final String BARE = "bare";
    private static final String AFTER_WITH = "after-with";
    private static final List<String> VARIATIONS_STRICT = List.of(AFTER_WITH, "optional", "subquery");

    private final Run run;
    private final List<Case> cases = new ArrayList<>();
    private final List<Figure> plainGains = new ArrayList<>();
    private final Table plainTable = new Table("Graph", "Query", "Plain", "`wcoj.run` over plain");
    private boolean alsoPlain;
    private final Table table = new Table(
            "Graph", "Query", "Result", "Engine", "wcoj, first", "wcoj", "Strict", "Neo4j", "Ratio", "Allowance");

    /** @param strict empty if the query does not run under {@code strict} */
    private record Case(String graph, TimedQuery query, Timing ours, Optional<Timing> strict, Optional<Timing> host) {
        String name() {
            return query.name();
        }

        Optional<Figure> speedUp() {
            return host.map(theirs -> theirs.warm().over(ours.millis()));
        }

        Optional<Figure> strictSpeedUp() {
            return strict.flatMap(forced -> host.map(theirs -> theirs.warm().over(forced.millis())));
        }

        Optional<Figure> allowance() {
            return host.map(theirs -> Queries.allowance(ours, theirs));
        }
    }

    QueryFiles(Run run) {
        this.run = run;
    }

    void published() throws IOException {
        alsoPlain = true;
        measure("published");
        run.report.table("The same texts as plain queries, with `server.wcoj.accelerate` on.", plainTable);
        List<Figure> speedUps = figures(cases, Case::speedUp);
        Targets targets = new Targets()
                .atLeast(20, speedUpOfAll(), speedUps, Figure::geometricMean)
                .atLeast(
                        70,
                        "Queries at least 10 times as fast, %",
                        speedUps,
                        all -> new Figure(
                                100.0
                                        * all.stream()
                                                .filter(each -> each.value() >= 10)
                                                .count()
                                        / all.size(),
                                false))
                .atLeast(
                        10,
                        "Neo4j's time over wcoj's: " + String.join(", ", PUBLISHED_GROUPS),
                        figures(named(PUBLISHED_GROUPS), Case::speedUp),
                        Figure::geometricMean);
        targets.atLeast(1, "The time of `wcoj.run` over that of the plain query", plainGains, Figure::geometricMean);
        addShared(targets, PUBLISHED_STRICT);
        List<Case> named = named(PUBLISHED_STRICT);
        if (named.stream().allMatch(entry -> entry.strict().isPresent())) {
            targets.atLeast(
                    10,
                    "Neo4j's time over theirs under `strict`",
                    figures(named, Case::strictSpeedUp),
                    Figure::geometricMean);
        }
        List<Case> paths = cases.stream()
                .filter(entry -> entry.name().matches(PUBLISHED_PATHS))
                .toList();
        List<Boolean> strict =
                paths.stream().map(entry -> entry.strict().isPresent()).toList();
        targets.all("Rings and paths that run under `strict`", strict);
        if (!strict.contains(false)) {
            targets.atLeast(
                    20,
                    "Neo4j's time over that of the rings and paths under `strict`",
                    figures(paths, Case::strictSpeedUp),
                    Figure::geometricMean);
        }
        run.report.targets(targets);
    }

    void variations() throws IOException {
        measure("variations");
        Targets targets = new Targets();
        Table ratios = new Table("Graph", "Query", "Bare count", "Over the bare count");
        Map<String, List<Figure>> byPattern = new LinkedHashMap<>();
        List<Figure> afterWith = new ArrayList<>();
        for (Case entry : cases) {
            String prefix = entry.query().prefix();
            for (Case bare : named(List.of(prefix + BARE))) {
                if (bare.graph().equals(entry.graph()) && !bare.equals(entry)) {
                    Function<Timing, Figure> overBare =
                            timing -> timing.warm().over(bare.ours().millis());
                    byPattern
                            .computeIfAbsent(
                                    prefix.isEmpty() ? "4-cycle" : prefix.replace("/", ""),
                                    pattern -> new ArrayList<>())
                            .add(overBare.apply(entry.ours()));
                    ratios.add(entry.graph(), entry.name(), bare.ours().warm(), overBare.apply(entry.ours()));
                    if (entry.name().equals(AFTER_WITH)) {
                        Stream.concat(Stream.of(entry.ours()), entry.strict().stream())
                                .map(overBare)
                                .forEach(afterWith::add);
                    }
                }
            }
        }
        run.report.table("wcoj's time over its time for the bare count of the same pattern.", ratios);
        byPattern.forEach((pattern, figures) -> targets.atMost(
                        5, "A variation's time over the bare count's, " + pattern, figures, Figure::geometricMean)
                .atMost(20, "The same, worst case, " + pattern, figures, Figure::greatest));
        addShared(targets.mean(speedUpOfAll(), figures(cases, Case::speedUp)), VARIATIONS_STRICT);
        run.report.targets(targets.atMost(
                2,
                "The time of after-with over the bare count's, worse of default and `strict`",
                afterWith,
                Figure::greatest));
    }

    private String speedUpOfAll() {
        return "Neo4j's time over wcoj's, " + cases.size() + " queries";
    }

    /** Runs the chosen queries of a file, and prints their table. */
    private void measure(String file) throws IOException {
        for (Stage stage : QueryFile.bundled(file)) {
            List<TimedQuery> chosen = stage.queries().stream()
                    .filter(query -> run.choices.hasGraph(stage.graph())
                            && (run.choices.hasPattern(query.name()) || run.choices.hasPattern(query.prefix())))
                    .toList();
            if (!chosen.isEmpty()) {
                run.warmUp();
                try (Database database = run.stores.open(run.inLoadOrder(run.data.graph(stage)), stage.setup())) {
                    chosen.forEach(query -> compareOrFail(database, stage.graph(), query));
                    chosen.stream()
                            .filter(query -> query.name().equals(query.prefix() + BARE))
                            .forEach(bare -> timeAgain(database, stage.graph(), bare));
                }
            }
        }
        run.report.table(
                "`wcoj.run` with its defaults and under `strict`, against the same text on Neo4j. The ratio is Neo4j's"
                        + " time over wcoj's, and the allowance is wcoj's time over 1.2 times Neo4j's plus 2 ms.",
                table);
    }

    /** Adds the figures that both files have. */
    private void addShared(Targets targets, List<String> mustBeStrict) {
        List<Case> named = named(mustBeStrict);
        targets.atMost(1, Queries.WORST_ALLOWANCE, figures(cases, Case::allowance), Figure::greatest)
                .all(
                        "Run under `strict`: " + named.stream().map(Case::name).collect(Collectors.joining(", ")),
                        named.stream().map(entry -> entry.strict().isPresent()).toList());
    }

    /** A bare count runs first, while Java still compiles, which would flatter every ratio over it. Its better time counts. */
    private void timeAgain(Database database, String graph, TimedQuery bare) {
        Timing again = Timing.of(database.run(bare.statement().text(), Map.of()), Run.PATIENCE_MILLIS);
        cases.replaceAll(entry -> entry.graph().equals(graph) && entry.query().equals(bare)
                ? new Case(graph, bare, entry.ours().better(again), entry.strict(), entry.host())
                : entry);
    }

    /** A query that fails is reported, and the others still run. */
    private void compareOrFail(Database database, String graph, TimedQuery query) {
        try {
            compare(database, graph, query);
        } catch (QueryExecutionException | IllegalStateException failure) {
            run.report.fail(graph + " " + query.name() + ": " + failure);
        }
    }

    private void compare(Database database, String graph, TimedQuery query) {
        String what = graph + " " + query.name();
        String text = query.statement().text();
        Map<String, Object> parameters = database.parameters(query.statement());
        Trial called = database.run(text, parameters, configOf(query, Map.of()));
        Answer ours = Answer.of(called, Run.PATIENCE_MILLIS);
        List<Map<?, ?>> rows = ours.rows()
                .orElseThrow(() -> new IllegalStateException(
                        "No answer after " + ours.timing().warm() + " ms"));
        Optional<Answer> strict = run.underStrict(
                what,
                config -> Answer.of(database.run(text, parameters, configOf(query, config)), Run.PATIENCE_MILLIS));
        Optional<Answer> host = Optional.empty();
        if (run.choices.rivals().contains(Rival.NEO4J)) {
            host = Optional.of(Answer.of(
                    query.config().isEmpty()
                            ? database.rows(database.planned(text, parameters), parameters)
                            : database.run(text, parameters, configOf(query, Map.of("engine", "host"))),
                    run.hostPatience()));
        }
        Optional<List<Map<?, ?>>> expected = host.flatMap(Answer::rows);
        expected.ifPresent(theirs -> {
            check(what, query, rows, theirs);
            strict.flatMap(Answer::rows).ifPresent(forced -> check(what + " under strict", query, forced, theirs));
        });

        if (alsoPlain && query.config().isEmpty()) {
            Trial trial = database.accelerated(database.rows(database.planned(text, parameters), parameters));
            Answer plain = Answer.of(trial, Run.PATIENCE_MILLIS);
            check(
                    what + " as a plain query",
                    query,
                    plain.rows().orElseThrow(IllegalStateException::new),
                    expected.orElse(rows));
            Figure gain = Answer.ratioInTurns(called, ours, trial, plain);
            plainGains.add(gain);
            run.report.progress(
                    plainTable.add(graph, query.name(), plain.timing().warm(), gain));
        }
        Optional<Timing> finishedStrict =
                strict.filter(answer -> answer.rows().isPresent()).map(Answer::timing);
        Case entry = new Case(graph, query, ours.timing(), finishedStrict, host.map(Answer::timing));
        run.report.progress(table.add(
                graph,
                query.name(),
                Queries.summary(rows) + (expected.isPresent() ? "" : ", unconfirmed"),
                database.engine(text, parameters),
                entry.ours().first(),
                entry.ours().warm(),
                strict.map(answer -> answer.timing().warm().toString()).orElse("no"),
                cell(entry.host().map(Timing::warm)),
                cell(entry.speedUp()),
                cell(entry.allowance())));
        cases.add(entry);
    }

    private static Map<String, Object> configOf(TimedQuery query, Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(more);
        query.config().forEach(key -> config.put(key, true));
        return config;
    }

    private void check(String what, TimedQuery query, List<Map<?, ?>> ours, List<Map<?, ?>> theirs) {
        RowCheck.difference(query, ours, theirs).ifPresent(difference -> run.report.fail(what + ": " + difference));
    }

    private List<Case> named(List<String> names) {
        return cases.stream().filter(entry -> names.contains(entry.name())).toList();
    }

    private static List<Figure> figures(List<Case> some, Function<Case, Optional<Figure>> figure) {
        return some.stream().flatMap(entry -> figure.apply(entry).stream()).toList();
    }

    private static String cell(Optional<Figure> figure) {
        return figure.map(Figure::toString).orElse("-");
    }
}
