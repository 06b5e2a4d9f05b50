package wcoj.benchmarks.section;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Shape;
import wcoj.benchmarks.host.Database;
import wcoj.benchmarks.measure.Figure;
import wcoj.benchmarks.measure.Table;
import wcoj.benchmarks.measure.Targets;
import wcoj.benchmarks.measure.Timing;
import wcoj.benchmarks.measure.Trial;
import wcoj.benchmarks.rival.CycleNodes;
import wcoj.benchmarks.section.Choices.Rival;

/** Rings and paths of any length. */
final class Paths {
    private static final String MESSAGES = "CollegeMsg";
    private static final String YARDSTICK = "soc-Epinions1";
    private static final String SHORTEST = "shortest-path";
    private static final int PAIRS = 4;
    private static final double PATIENCE_MILLIS = 20_000;
    private static final int SPEED_UP = 100;

    /** The counts are those of IBM's enumerator, and each target is its time over wcoj's for cycle4. */
    private static final List<Counted> COUNTED = List.of(
            new Counted("rings-1h", Duration.ofHours(1), 61_473, 1),
            new Counted("rings-10h", Duration.ofHours(10), 2_886_894, 3),
            new Counted("rings-24h", Duration.ofHours(24), 204_680_686, 12));

    /** The counts are those of a plain depth-first search. */
    private static final List<Listed> LISTED = List.of(
            new Listed("amlsim-cycles", 30, 453),
            new Listed("finbench-transfers", Duration.ofDays(365).toMillis(), 960));

    private static final List<OnCycle> ON_CYCLE =
            List.of(new OnCycle("on-cycle", "*", Integer.MAX_VALUE), new OnCycle("on-cycle-6", "*..6", 6));

    private final Run run;
    private final Table table = new Table("Graph", "Query", "Result", "wcoj, first", "wcoj", "Against", "Its time");
    private final Targets targets = new Targets();
    private final List<Boolean> answered = new ArrayList<>();
    private final Map<String, Double> cycle4Millis = new HashMap<>();

    private record Counted(String name, Duration window, long rings, int target) {}

    private record Listed(String graph, long window, long rings) {}

    private record OnCycle(String name, String star, int steps) {}

    Paths(Run run) {
        this.run = run;
    }

    void measure() throws IOException {
        for (String graph : List.of("wiki-Vote", YARDSTICK)) {
            nodesOnCycles(graph);
            shortestPaths(graph);
        }
        countedRings();
        for (Listed listed : LISTED) {
            listedRings(listed);
        }
        run.report.table("`wcoj.run` under `strict`, and with its defaults for the shortest paths.", table);
        run.report.targets(targets.all("Answered under `strict`", answered));
    }

    private void nodesOnCycles(String name) throws IOException {
        List<OnCycle> chosen =
                ON_CYCLE.stream().filter(query -> isChosen(name, query.name())).toList();
        if (chosen.isEmpty()) {
            return;
        }
        double cycle4 = cycle4Millis(name);
        Graph graph = run.graph(name);
        CycleNodes loop = new CycleNodes(graph);
        try (Database database = open(graph)) {
            for (OnCycle query : chosen) {
                String text = "MATCH (a)-[:E" + query.star() + "]->(a) RETURN count(DISTINCT a) AS n";
                long nodes = loop.within(query.steps());
                count(database, name, query.name(), text, Map.of(), nodes)
                        .ifPresent(ours -> againstCycle4(name, query.name(), nodes, ours, cycle4, 10));
            }
        }
    }

    private void countedRings() throws IOException {
        List<Counted> chosen = COUNTED.stream()
                .filter(query -> isChosen(MESSAGES, query.name()))
                .toList();
        if (chosen.isEmpty()) {
            return;
        }
        double cycle4 = cycle4Millis(YARDSTICK);
        try (Database database = open(run.graph(MESSAGES))) {
            for (Counted query : chosen) {
                Map<String, Object> window = Map.of("window", query.window().toSeconds());
                count(database, MESSAGES, query.name(), RingQueries.COUNTED, window, query.rings())
                        .ifPresent(ours ->
                                againstCycle4(MESSAGES, query.name(), query.rings(), ours, cycle4, query.target()));
            }
        }
    }

    private void listedRings(Listed listed) throws IOException {
        String name = "rings-listed";
        if (!isChosen(listed.graph(), name)) {
            return;
        }
        String what = listed.graph() + " " + name;
        Map<String, Object> window = Map.of("window", listed.window());
        try (Database database = open(run.graph(listed.graph()))) {
            Optional<Answer> ours = strictly(database, what, RingQueries.LISTED, window);
            if (ours.isEmpty()) {
                return;
            }
            Timing timing = ours.get().timing();
            ours.get()
                    .rows()
                    .ifPresent(rows ->
                            run.report.check(what, (long) rows.size(), "a plain search", Optional.of(listed.rings())));
            Optional<Timing> host = forNeo4j(RingQueries.FOR_NEO4J)
                    .map(text -> Answer.of(
                                    database.rows(database.planned(text, window), window),
                                    run.limit(timing, 2 * SPEED_UP))
                            .timing());
            run.report.check(what, (int) listed.rings(), "Neo4j", host.flatMap(Timing::answer));
            add(listed.graph(), name, listed.rings(), timing, "Neo4j", host.map(Timing::warm));
            targets.atLeast(
                    SPEED_UP,
                    what + ": Neo4j's time over wcoj's",
                    host
                            .filter(theirs -> !timing.warm().isLowerBound())
                            .map(theirs -> theirs.warm().over(timing.millis()))
                            .stream()
                            .toList(),
                    Figure::least);
        }
    }

    /** Each pair is the source of one random edge and the target of another. */
    private void shortestPaths(String name) throws IOException {
        if (!isChosen(name, SHORTEST)) {
            return;
        }
        String text = "MATCH (a), (b) WHERE id(a) = $source AND id(b) = $target AND a <> b"
                + " MATCH p = shortestPath((a)-[:E*]->(b)) RETURN length(p) AS n";
        Graph graph = run.graph(name);
        List<Graph.Edge> edges = graph.edges();
        Random random = new Random(1);
        List<Figure> allowances = new ArrayList<>();
        try (Database database = open(graph)) {
            for (int pair = 0; pair < PAIRS; pair++) {
                Map<String, Object> ends = Map.of(
                        "source", edges.get(random.nextInt(edges.size())).source(),
                        "target", edges.get(random.nextInt(edges.size())).target());
                Timing ours = Run.finish(database.run(text, ends, Map.of()));
                Optional<Timing> host =
                        forNeo4j(text).map(same -> Run.finish(database.rows(database.planned(same, ends), ends)));
                Object rows = ours.answer().orElseThrow();
                run.report.check(name + " " + SHORTEST + " " + ends, rows, "Neo4j", host.flatMap(Timing::answer));
                add(
                        name,
                        SHORTEST,
                        rows + (host.isPresent() ? "" : ", unconfirmed"),
                        ours,
                        "Neo4j",
                        host.map(Timing::warm));
                host.ifPresent(theirs -> allowances.add(Queries.allowance(ours, theirs)));
            }
        }
        targets.atMost(1, name + " " + SHORTEST + ": " + Queries.WORST_ALLOWANCE, allowances, Figure::greatest);
    }

    /** Times and checks a query whose only column is {@code n}. */
    private Optional<Timing> count(
            Database database, String graph, String name, String text, Map<String, Object> parameters, long expected) {
        String what = graph + " " + name;
        Optional<Answer> answer = strictly(database, what, text, parameters);
        answer.flatMap(Answer::rows)
                .ifPresent(rows ->
                        run.report.check(what, rows, "another program", Optional.of(List.of(Map.of("n", expected)))));
        return answer.map(Answer::timing);
    }

    private Optional<Answer> strictly(Database database, String what, String text, Map<String, Object> parameters) {
        Optional<Answer> answer =
                run.underStrict(what, config -> Answer.of(database.run(text, parameters, config), PATIENCE_MILLIS));
        answered.add(answer.flatMap(Answer::rows).isPresent());
        return answer;
    }

    private void againstCycle4(String graph, String name, long result, Timing ours, double cycle4, int target) {
        add(graph, name, result, ours, "cycle4", Optional.of(Figure.of(cycle4)));
        targets.atMost(
                target,
                graph + " " + name + ": wcoj's time over its time for cycle4",
                List.of(ours.warm().over(cycle4)),
                Figure::greatest);
    }

    private void add(String graph, String name, Object result, Timing ours, String against, Optional<Figure> time) {
        run.report.progress(table.add(
                graph,
                name,
                ours.answer().isPresent() ? result : "-",
                ours.first(),
                ours.warm(),
                against,
                time.map(Figure::toString).orElse("-")));
    }

    private double cycle4Millis(String graph) throws IOException {
        if (!cycle4Millis.containsKey(graph)) {
            try (Database database = open(run.graph(graph))) {
                Trial count = database.count(Shape.CYCLE4.cypher(), Run.ON_INDEX);
                cycle4Millis.put(graph, Run.finish(count).millis());
            }
        }
        return cycle4Millis.getOrDefault(graph, Double.NaN);
    }

    private Optional<String> forNeo4j(String text) {
        return run.choices.rivals().contains(Rival.NEO4J) ? Optional.of(text) : Optional.empty();
    }

    private boolean isChosen(String graph, String query) {
        return run.choices.hasGraph(graph) && run.choices.hasPattern(query);
    }

    private Database open(Graph graph) throws IOException {
        run.warmUp();
        return run.stores.open(graph);
    }
}
