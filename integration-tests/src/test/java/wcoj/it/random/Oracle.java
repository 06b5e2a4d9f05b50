package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the procedures to what Neo4j itself answers, on each engine and with no falling through. */
public final class Oracle {
    /** With more matches than this Neo4j takes too long. */
    private static final long MOST_MATCHES = 800;

    private static final List<Map<String, Object>> CONFIGS = List.of(
            Map.of("engine", "trie", "fallback", false),
            Map.of("engine", "louds", "fallback", false),
            Map.of("engine", "hash", "fallback", false),
            Map.of("engine", "ring", "fallback", false),
            Map.of());

    private static final Map<String, Object> ON_QDAGS = Map.of("engine", "qdag", "fallback", false);
    private static final int MOST_QDAG_NODES = 8;

    private final Client client;

    public Oracle(Client client) {
        this.client = client;
    }

    /** Checks {@code wcoj.match} and {@code wcoj.count}. Returns the number of rows compared. */
    public int checkPattern(RandomQuery query) {
        return isLarge(query) ? 0 : checkRows(query.pattern(), query.parameters(), configsFor(query));
    }

    /** Checks the count of a pattern however large, and returns the plan that the tries count it by. */
    public String checkCount(String pattern) {
        String query = "MATCH " + pattern + " RETURN count(*) AS count";
        Object expected = client.run(query, Map.of()).get(0).get("count");
        for (Map<String, Object> config : CONFIGS) {
            assertThat(call("count", "count", pattern, Map.of(), config))
                    .as("%s with %s", pattern, config)
                    .containsExactly(expected);
        }
        return (String) call("explain", "plan", query, Map.of(), CONFIGS.get(0)).get(0);
    }

    /** Checks the rows of a pattern however large. Returns their number. */
    public int checkRows(String pattern, Map<String, Object> parameters) {
        return checkRows(pattern, parameters, CONFIGS);
    }

    private int checkRows(String pattern, Map<String, Object> parameters, List<Map<String, Object>> configs) {
        Map<Object, Long> expected = bag(canonical(client.run("MATCH " + pattern + " RETURN *", parameters)));
        long rows = expected.values().stream().mapToLong(Long::longValue).sum();
        for (Map<String, Object> config : configs) {
            String described = pattern + " with " + config;
            assertThat(bag(call("match", "row", pattern, parameters, config)))
                    .as(described)
                    .isEqualTo(expected);
            assertThat(call("count", "count", pattern, parameters, config))
                    .as(described)
                    .containsExactly(rows);
        }
        return (int) rows;
    }

    /** Checks {@code wcoj.run}. Returns the number of rows compared. */
    public int checkQuery(RandomQuery query) {
        if (isLarge(query)) {
            return 0;
        }
        List<Object> expected = canonical(client.run(query.query(), query.parameters()));
        for (Map<String, Object> config : configsFor(query)) {
            assertSame(query, run(query, config), expected, config);
        }
        return expected.size();
    }

    /** Checks that the index and Neo4j agree under options that Cypher lacks. Returns the number of rows compared. */
    public int checkOptions(RandomQuery query, Map<String, Object> options) {
        if (isLarge(query)) {
            return 0;
        }
        Map<String, Object> onHost = with(options, Map.of("engine", "host"));
        List<Object> expected = match(query, onHost);
        List<Object> expectedOfQuery = run(query, onHost);
        for (Map<String, Object> config : configsFor(query)) {
            Map<String, Object> both = with(options, config);
            String call = query.pattern() + " with " + both;
            assertThat(bag(match(query, both))).as(call).isEqualTo(bag(expected));
            assertThat(count(query, both)).as("count of %s", call).isEqualTo(expected.size());
            assertSame(query, run(query, both), expectedOfQuery, both);
        }
        return expected.size();
    }

    RankingOracle ranking() {
        return new RankingOracle(client);
    }

    private static void assertSame(RandomQuery query, List<Object> actual, List<Object> expected, Object config) {
        assertThat(query.isOrdered() ? actual : bag(actual))
                .as("%s with %s", query.query(), config)
                .isEqualTo(query.isOrdered() ? expected : bag(expected));
    }

    /** False if the engine refuses the pattern for its size. A refusal would end the transaction, so we count. */
    boolean serves(RandomQuery query, Map<String, Object> config) {
        return !"qdag".equals(config.get("engine")) || query.mostNodes() <= MOST_QDAG_NODES;
    }

    private List<Map<String, Object>> configsFor(RandomQuery query) {
        return Stream.concat(CONFIGS.stream(), Stream.of(ON_QDAGS))
                .filter(config -> serves(query, config))
                .toList();
    }

    /** Plain Cypher decides, so that no fault of the procedures can skip its own test. */
    boolean isLarge(RandomQuery query) {
        String first = "MATCH " + query.pattern() + " RETURN 1 LIMIT " + MOST_MATCHES;
        return client.run(first, query.parameters()).size() == MOST_MATCHES;
    }

    private List<Object> match(RandomQuery query, Map<String, Object> config) {
        return call("match", "row", query.pattern(), query.parameters(), config);
    }

    private List<Object> run(RandomQuery query, Map<String, Object> config) {
        return call("run", "row", query.query(), query.parameters(), config);
    }

    private long count(RandomQuery query, Map<String, Object> config) {
        return (Long) call("count", "count", query.pattern(), query.parameters(), config)
                .get(0);
    }

    private List<Object> call(
            String procedure, String column, String text, Map<String, Object> parameters, Map<String, Object> config) {
        try {
            return canonical(client
                    .run(
                            "CALL wcoj." + procedure + "($text, $params, $config)",
                            Map.of("text", text, "params", parameters, "config", config))
                    .stream()
                    .map(row -> row.get(column))
                    .toList());
        } catch (RuntimeException e) {
            throw new AssertionError("wcoj." + procedure + " of " + text + " with " + config, e);
        }
    }

    static Map<String, Object> with(Map<String, Object> config, Map<String, Object> more) {
        Map<String, Object> both = new HashMap<>(config);
        both.putAll(more);
        return both;
    }

    private static Map<Object, Long> bag(List<Object> rows) {
        return rows.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }

    private static List<Object> canonical(List<?> values) {
        return values.stream().map(Oracle::canonicalValue).toList();
    }

    /** Either of 2 and 2.0 may stand for their group. */
    static Object canonicalValue(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new TreeMap<>();
            map.forEach((key, inner) -> copy.put(key, canonicalValue(inner)));
            return copy;
        }
        if (value instanceof List<?> list) {
            return canonical(list);
        }
        return value instanceof Double real && real == Math.rint(real) ? (Object) real.longValue() : value;
    }
}
