package wcoj.benchmarks.section;

import java.io.IOException;
import java.util.ArrayList;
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
import wcoj.benchmarks.section.Choices.Rival;

/** The sections that run a {@link QueryFile}: through {@code wcoj.run}, again under {@code strict}, and on Neo4j alone. */
final class QueryFiles {
    /** The published queries that have a pattern after another clause, an optional one, or a hint. */
    private static final List<String> PUBLISHED_STRICT =
            List.of("triangle-6", "triangle-7", "triangle-10", "suggest-4");

    /** The names of the published queries about rings and paths. */
    private static final String PUBLISHED_PATHS = "(ring|flow|attack)-\\d+|depend-2|own-2";

    private static final String BARE = "bare";
    private static final String AFTER_WITH = "after-with";
    private static final List<String> VARIATIONS_STRICT = List.of(AFTER_WITH, "optional", "subquery");

    private final Run run;
    private final List<Case> cases = new ArrayList<>();
    private final Table table = new Table(
            "Graph", "Query", "Result", "Engine", "wcoj, first", "wcoj", "Strict", "Neo4j", "Ratio", "Allowance");

    /** @param strict empty if the query does not run under {@code strict} */
    private record Case(String graph, String name, Timing ours, Optional<Timing> strict, Optional<Timing> host) {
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
        Targets targets = measure("published", PUBLISHED_STRICT);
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
        Targets targets = measure("variations", VARIATIONS_STRICT);
        List<Figure> overBare = new ArrayList<>();
        for (Case afterWith : named(List.of(AFTER_WITH))) {
            for (Case bare : named(List.of(BARE))) {
                if (bare.graph().equals(afterWith.graph())) {
                    Stream.concat(Stream.of(afterWith.ours()), afterWith.strict().stream())
                            .forEach(timing ->
                                    overBare.add(timing.warm().over(bare.ours().millis())));
                }
            }
        }
        run.report.targets(targets.atMost(
                2,
                "The time of after-with over the bare count's, worse of default and `strict`",
                overBare,
                Figure::greatest));
    }

    /** Runs the chosen queries of a file, prints their table, and returns the figures that both files have. */
    private Targets measure(String file, List<String> mustBeStrict) throws IOException {
        for (Stage stage : QueryFile.bundled(file)) {
            List<TimedQuery> chosen = stage.queries().stream()
                    .filter(query -> run.choices.hasGraph(stage.graph()) && run.choices.hasPattern(query.name()))
                    .toList();
            if (!chosen.isEmpty()) {
                run.warmUp();
                try (Database database = run.stores.open(run.inLoadOrder(run.data.graph(stage)), stage.setup())) {
                    chosen.forEach(query -> compareOrFail(database, stage.graph(), query));
                }
            }
        }
        run.report.table(
                "`wcoj.run` with its defaults and under `strict`, against the same text on Neo4j. The ratio is Neo4j's"
                        + " time over wcoj's, and the allowance is wcoj's time over 1.2 times Neo4j's plus 2 ms.",
                table);
        List<Case> named = named(mustBeStrict);
        return new Targets()
                .mean("Neo4j's time over wcoj's, " + cases.size() + " queries", figures(cases, Case::speedUp))
                .atMost(1, Queries.WORST_ALLOWANCE, figures(cases, Case::allowance), Figure::greatest)
                .all(
                        "Run under `strict`: " + named.stream().map(Case::name).collect(Collectors.joining(", ")),
                        named.stream().map(entry -> entry.strict().isPresent()).toList());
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
        Answer ours = Answer.of(database.run(text, parameters, Map.of()), Run.PATIENCE_MILLIS);
        List<Map<?, ?>> rows = ours.rows()
                .orElseThrow(() -> new IllegalStateException(
                        "No answer after " + ours.timing().warm() + " ms"));
        Optional<Answer> strict =
                run.underStrict(what, config -> Answer.of(database.run(text, parameters, config), Run.PATIENCE_MILLIS));
        Optional<Answer> host = Optional.empty();
        if (run.choices.rivals().contains(Rival.NEO4J)) {
            host = Optional.of(
                    Answer.of(database.rows(database.planned(text, parameters), parameters), run.hostPatience()));
        }
        Optional<List<Map<?, ?>>> expected = host.flatMap(Answer::rows);
        expected.ifPresent(theirs -> {
            check(what, query, rows, theirs);
            strict.flatMap(Answer::rows).ifPresent(forced -> check(what + " under strict", query, forced, theirs));
        });

        Optional<Timing> finishedStrict =
                strict.filter(answer -> answer.rows().isPresent()).map(Answer::timing);
        Case entry = new Case(graph, query.name(), ours.timing(), finishedStrict, host.map(Answer::timing));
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
