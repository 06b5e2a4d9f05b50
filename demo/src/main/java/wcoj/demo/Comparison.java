package wcoj.demo;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import wcoj.gremlin.WcojNeo4jGraph;
import wcoj.gremlin.WcojStrategy;

/** Puts one question to wcoj and to its host, and shows both answers with their times. */
final class Comparison {
    private static final int ROWS_SHOWN = 3;
    private static final Duration HOST_LIMIT = Duration.ofMinutes(1);
    /** Each side repeats for this long and shows its best run, so that neither is judged on cold code. */
    private static final Duration WARM_UP = Duration.ofMillis(500);

    private static final Duration TOO_LONG_TO_REPEAT = Duration.ofSeconds(2);

    private final GraphDatabaseService database;
    private final String captionKey;
    private final PrintStream out;
    private boolean agreed = true;

    private record Timed(Object answer, double firstMillis, double bestMillis) {}

    /** Nodes are shown by their property {@code captionKey}. */
    Comparison(GraphDatabaseService database, String captionKey, PrintStream out) {
        this.database = database;
        this.captionKey = captionKey;
        this.out = out;
    }

    /** Whether every pair of answers so far was the same. */
    boolean agreed() {
        return agreed;
    }

    /** Shows a few matches of a pattern, and counts them all. */
    void pattern(String title, String pattern) {
        out.printf("%n%s%n  CALL wcoj.match(\"%s\")%n", title, pattern);
        Map<String, Object> parameters = Map.of("pattern", pattern, "rows", ROWS_SHOWN);
        database.executeTransactionally("CALL wcoj.match($pattern, {}, {limit: $rows})", parameters, result -> {
            result.columnAs("row").forEachRemaining(this::show);
            return result;
        });
        String clause = pattern.strip().replaceFirst("(?i)^MATCH\\b", "").replaceFirst(";$", "");
        compare(
                time(() ->
                        column("CALL wcoj.count($pattern)", parameters, "count").get(0)),
                "Neo4j",
                () -> ask("MATCH " + clause + "\nRETURN count(*) AS count")
                        .get(0)
                        .get("count"));
    }

    /** Shows the rows of a query whose order is fixed. */
    void query(String title, String query) {
        out.printf("%n%s%n  CALL wcoj.run(\"%s\")%n", title, query.replace("\n", "\n    "));
        Timed ours = time(() -> column("CALL wcoj.run($query)", Map.of("query", query), "row"));
        ((List<?>) ours.answer()).forEach(this::show);
        compare(ours, "Neo4j", () -> ask(query));
    }

    /** Counts the results of a traversal with our strategy and without it. {@code text} is the traversal as written. */
    @SuppressWarnings("unchecked") // withoutStrategies takes generic varargs.
    void traversal(String title, String text, Function<GraphTraversalSource, GraphTraversal<?, ?>> traversal) {
        out.printf("%n%s%n  %s%n", title, text.replace("\n", "\n  "));
        try (WcojNeo4jGraph graph = WcojNeo4jGraph.open(database)) {
            GraphTraversalSource g = graph.traversal();
            GraphTraversalSource stock = g.withoutStrategies(WcojStrategy.class);
            traversal.apply(g).limit(ROWS_SHOWN).forEachRemaining(this::show);
            compare(
                    time(() -> traversal.apply(g).count().next()),
                    "TinkerPop",
                    () -> traversal.apply(stock).count().next());
        }
    }

    private void compare(Timed ours, String host, Supplier<Object> hostAnswer) {
        show("wcoj", ours);
        long start = System.nanoTime();
        Timed theirs;
        try {
            theirs = time(hostAnswer);
        } catch (RuntimeException failure) {
            if (System.nanoTime() - start < HOST_LIMIT.toNanos()) {
                throw failure;
            }
            out.printf(
                    "  %s was stopped after %d s, so there is no answer to compare.%n", host, HOST_LIMIT.toSeconds());
            return;
        }
        show(host, theirs);
        if (ours.answer().equals(theirs.answer())) {
            out.printf("  The same answer, at %,.1f times the speed.%n", theirs.bestMillis() / ours.bestMillis());
        } else {
            agreed = false;
            out.printf("  THE ANSWERS DIFFER. wcoj: %s. %s: %s.%n", ours.answer(), host, theirs.answer());
        }
    }

    private List<Object> column(String call, Map<String, Object> parameters, String name) {
        return database.executeTransactionally(
                call, parameters, result -> result.columnAs(name).stream().toList());
    }

    private List<Map<String, Object>> ask(String query) {
        return database.executeTransactionally(
                query, Map.of(), (Result result) -> result.stream().toList(), HOST_LIMIT);
    }

    private static Timed time(Supplier<Object> question) {
        long start = System.nanoTime();
        Object answer = question.get();
        long now = System.nanoTime();
        long first = now - start;
        long best = first;
        long end = now + WARM_UP.toNanos();
        while (first < TOO_LONG_TO_REPEAT.toNanos() && now < end) {
            long before = now;
            answer = question.get();
            now = System.nanoTime();
            best = Math.min(best, now - before);
        }
        return new Timed(answer, first / 1e6, best / 1e6);
    }

    private void show(String who, Timed timed) {
        String answer = timed.answer() instanceof List<?> rows
                ? String.format("%,d rows", rows.size())
                : String.format("%,d matches", (Long) timed.answer());
        out.printf(
                "  %-9s %s in %,.1f ms (first run: %,.0f ms)%n", who, answer, timed.bestMillis(), timed.firstMillis());
    }

    private void show(Object row) {
        out.println(new TreeMap<Object, Object>((Map<?, ?>) row)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + caption(entry.getValue()))
                        .collect(Collectors.joining("   ", "    ", "")));
    }

    private Object caption(Object value) {
        if (value instanceof Vertex vertex) {
            return vertex.value(captionKey);
        }
        if (value instanceof Node node) {
            return node.getProperty(captionKey);
        }
        return value instanceof Relationship relationship
                ? relationship.getType().name()
                : value;
    }
}
