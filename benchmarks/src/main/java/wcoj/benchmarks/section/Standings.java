package wcoj.benchmarks.section;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Report;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Timing;

/** The times of a section's contests. */
final class Standings {
    private final List<Case> cases = new ArrayList<>();
    private final Set<String> confirmed = new HashSet<>();
    private final Table sizes = new Table("Graph", "Relationships", "Mirror", "Caches");
    private final Map<String, Figure> openings = new LinkedHashMap<>();

    /**
     * One pattern on one graph.
     *
     * @param checked the outcomes of entrants that may miscount. Only the time of a right count is among the times
     */
    record Case(String graph, Shape shape, Map<Entrant, Timing> times, Map<Entrant, CheckedTiming> checked) {
        Timing ours() {
            return requireNonNull(times.get(Entrant.WCOJ));
        }

        Object answer() {
            return ours().answer().orElseThrow();
        }

        /** The best time among those entrants that ran. */
        Optional<Timing> best(Entrant... entrants) {
            return Stream.of(entrants)
                    .filter(times::containsKey)
                    .map(times::get)
                    .reduce(Timing::better);
        }

        /** How many times as long as {@code base} the best of the entrants took. */
        Optional<Figure> ratio(Entrant base, Entrant... entrants) {
            return best(base)
                    .flatMap(unit -> best(entrants).map(timing -> timing.warm().over(unit.millis())));
        }

        @Override
        public String toString() {
            return graph + " " + shape.name();
        }
    }

    Case add(String graph, Shape shape, Timing ours) {
        Case entry = new Case(graph, shape, new EnumMap<>(Map.of(Entrant.WCOJ, ours)), new EnumMap<>(Entrant.class));
        cases.add(entry);
        return entry;
    }

    /** Notes that something other than wcoj gave the same answer. */
    void confirm(Case entry) {
        confirmed.add(entry.toString());
    }

    void addOpening(Graph graph, Figure millis) {
        openings.put(graph.name(), millis);
    }

    /** wcoj's first time, had the case also been the first call on its database. */
    double firstWithOpening(Case entry) {
        return entry.ours().first().value()
                + requireNonNull(openings.get(entry.graph())).value();
    }

    void reportOpenings(Report report) {
        Table table = new Table("Graph", "First call");
        openings.forEach((graph, millis) -> table.add(graph, millis));
        report.table("Before those, one call that reads nothing, in which Neo4j plans the text of the `CALL`.", table);
    }

    void addSize(Graph graph, Database database) {
        int edges = graph.edges().size();
        sizes.add(
                graph.name(),
                edges,
                Figure.ratio(database.mirrorBytes(), edges),
                Figure.ratio(database.status("cacheBytes"), edges));
    }

    /** A figure of each case that has one. */
    List<Figure> figures(Function<Case, Optional<Figure>> figure) {
        return cases.stream().flatMap(entry -> figure.apply(entry).stream()).toList();
    }

    List<Figure> figures(Predicate<Case> which, Function<Case, Optional<Figure>> figure) {
        return figures(entry -> which.test(entry) ? figure.apply(entry) : Optional.empty());
    }

    /** The geometric mean time of each entrant that has a time in every case. */
    Map<String, Figure> means() {
        Map<String, Figure> means = new LinkedHashMap<>();
        for (Entrant entrant : Entrant.values()) {
            List<Figure> times = figures(entry -> entry.best(entrant).map(Timing::warm));
            if (!times.isEmpty() && times.size() == cases.size()) {
                means.put(entrant.title, Figure.geometricMean(times));
            }
        }
        return means;
    }

    int size() {
        return cases.size();
    }

    void reportWarm(Report report, String answerTitle) {
        report.table(
                "Warm runs. In brackets, the time as a multiple of wcoj's.",
                table(
                        answerTitle,
                        Stream.of(Entrant.values()),
                        (entry, timing) -> timing.equals(entry.ours())
                                ? timing.warm().toString()
                                : timing.warm() + " ("
                                        + timing.warm().over(entry.ours().millis()) + ")"));
        List<String> unconfirmed = cases.stream()
                .map(Case::toString)
                .filter(name -> !confirmed.contains(name))
                .toList();
        if (!unconfirmed.isEmpty()) {
            report.paragraph("No rival finished and no count is known, so these answers are unconfirmed: "
                    + String.join(", ", unconfirmed) + ".");
        }
    }

    void reportFirst(Report report, String answerTitle) {
        report.table(
                "First runs, with wcoj's caches empty.",
                table(
                        answerTitle,
                        Stream.of(Entrant.WCOJ, Entrant.KUZU, Entrant.HINTED, Entrant.DUCKDB),
                        (entry, timing) -> timing.first().toString()));
    }

    void reportSizes(Report report) {
        report.table("Bytes per relationship, with the caches of the last pattern.", sizes);
    }

    private Table table(String answerTitle, Stream<Entrant> wanted, BiFunction<Case, Timing, String> cell) {
        List<Entrant> entrants = wanted.filter(entrant -> cases.stream()
                        .anyMatch(entry -> entry.times().containsKey(entrant)
                                || entry.checked().containsKey(entrant)))
                .toList();
        List<String> titles = new ArrayList<>(List.of("Graph", "Pattern", answerTitle));
        entrants.forEach(entrant -> titles.add(entrant.title));
        Table table = new Table(titles);
        for (Case entry : cases) {
            List<Object> row =
                    new ArrayList<>(List.of(entry.graph(), entry.shape().name(), entry.answer()));
            for (Entrant entrant : entrants) {
                Optional<String> time = entry.best(entrant).map(timing -> cell.apply(entry, timing));
                CheckedTiming checked = entry.checked().get(entrant);
                row.add(checked == null ? time.orElse("-") : checked.cell(time));
            }
            table.add(row);
        }
        return table;
    }
}
