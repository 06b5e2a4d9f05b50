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
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.ResultTransformer;
import wcoj.gremlin.WcojNeo4jGraph;
import wcoj.gremlin.WcojStrategy;

/** Puts one question to wcoj and to its host, and shows both answers with their times. */
final class Comparison {
    private static final int ROWS_SHOWN = 3;
    private static final int QUERY_ROWS_SHOWN = 10;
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
        out.printf("%n%s%n  CALL wcoj.match(\"%s\")%n", title, literal(pattern));
        preview("CALL wcoj.match($text, {}, {limit: $rows})", pattern, ROWS_SHOWN);
        String clause = pattern.strip().replaceFirst("(?i)^MATCH\\b", "").replaceFirst(";$", "");
        compare(
                time(() -> database.executeTransactionally(
                        "CALL wcoj.count($text)", Map.of("text", pattern), Comparison::count)),
                "Neo4j",
                () -> ask("MATCH " + clause + "\nRETURN count(*) AS count", Comparison::count),
                false);
    }

    /** Shows the first rows of a query, and compares them all, in any order. */
    void query(String title, String query) {
        out.printf("%n%s%n  CALL wcoj.run(\"%s\")%n", title, literal(query));
        preview("CALL wcoj.run($text, {}, {limit: $rows})", query, QUERY_ROWS_SHOWN);
        compare(
                time(() -> database.executeTransactionally(
                        "CALL wcoj.run($text)", Map.of("text", query), result -> Bag.of(result.columnAs("row")))),
                "Neo4j",
                () -> ask(query, Bag::of),
                new Question(query).leavesAChoice());
    }

    /** Shows Neo4j's warnings about a pattern or query, such as that of a misspelt property. */
    void warn(String text) {
        database.executeTransactionally(
                        "CALL wcoj.explain($text) YIELD warnings UNWIND warnings AS warning RETURN warning",
                        Map.of("text", text),
                        result -> result.columnAs("warning").stream().toList())
                .forEach(warning -> out.println("Neo4j warns: " + warning));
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
                    () -> traversal.apply(stock).count().next(),
                    false);
        }
    }

    /** @param choice whether two right answers may hold different rows */
    private void compare(Timed ours, String host, Supplier<Object> hostAnswer, boolean choice) {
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
        } else if (choice && ours.answer() instanceof Bag bag && bag.size() == ((Bag) theirs.answer()).size()) {
            out.println("  As many rows, but not the same ones. This query may allow that: Cypher leaves open which"
                    + " rows a LIMIT keeps among equals, and the order in which values are collected or added.");
        } else {
            agreed = false;
            out.printf("  THE ANSWERS DIFFER. wcoj: %s. %s: %s.%n", ours.answer(), host, theirs.answer());
        }
    }

    /** The text as it would stand between double quotes, indented. */
    private static String literal(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\n    ");
    }

    private void preview(String call, String text, int rows) {
        database.executeTransactionally(call, Map.of("text", text, "rows", rows), result -> {
            result.columnAs("row").forEachRemaining(this::show);
            return result;
        });
    }

    private static Object count(Result result) {
        return result.columnAs("count").next();
    }

    private Object ask(String query, ResultTransformer<Object> answer) {
        return database.executeTransactionally(query, Map.of(), answer, HOST_LIMIT);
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
        String answer = timed.answer() instanceof Bag rows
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

    private String caption(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return vertex.value(captionKey);
        }
        if (value instanceof Node node) {
            return node.getProperty(captionKey).toString();
        }
        if (value instanceof Path path) {
            return route(path);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(this::caption).toList().toString();
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + caption(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof Relationship relationship
                ? relationship.getType().name()
                : String.valueOf(value);
    }

    private String route(Path path) {
        Node at = path.startNode();
        StringBuilder route = new StringBuilder(caption(at));
        for (Relationship step : path.relationships()) {
            route.append(step.getStartNode().equals(at) ? " -> " : " <- ");
            at = step.getOtherNode(at);
            route.append(caption(at));
        }
        return route.toString();
    }
}
