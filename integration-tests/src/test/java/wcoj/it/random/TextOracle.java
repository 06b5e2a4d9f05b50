package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Holds {@code wcoj.run} to plain Cypher on mutated text: the same status code, or the same columns and rows. */
public final class TextOracle {
    /** So small that a query which has lost its bounds still ends at once. */
    private static final String GRAPH = """
            CREATE (a:A {uid: 0, n: 1, s: 'a', k: 1, x: 1}), (b:A:B {uid: 1, n: 2, s: 'ab'}), (c:A {uid: 2, n: 3, s: 'b'}),
                   (d:B {uid: 3, n: 1}), (a)-[:R {t: 1}]->(b), (a)-[:S {t: 5}]->(b), (b)-[:R {t: 2}]->(c),
                   (c)-[:R {t: 3}]->(a), (b)-[:S {t: 4}]->(d), (d)-[:T]->(d)""";

    private static final long SEEDS_PER_RUN = 1_000_000;
    private static final Pattern CUTS_ROWS = Pattern.compile("(?i)LIMIT\\b|SKIP\\b|OFFSET\\b");
    private static final Pattern FILTERS = Pattern.compile("(?i)WHERE|FILTER|\\{");

    /** A Unicode escape may hide one of the words. */
    private static final Pattern LISTS_IN_ANY_ORDER = Pattern.compile("(?i)collect|avg|\\||\\\\u");

    private static final Pattern ERROR_OF_A_VALUE = Pattern.compile(".*\\.(TypeError|ArithmeticError|ArgumentError)");

    private final Host host;
    private final Failures failures;
    private final List<String> dependOnThePlan = new ArrayList<>();
    private int valid;

    public TextOracle(Host host) {
        this.host = host;
        failures = new Failures(host);
    }

    public void check(long seed, int texts) {
        host.run("MATCH (n) DETACH DELETE n", Map.of());
        host.run(GRAPH, Map.of());
        for (int number = 0; number < texts; number++) {
            // Naming an engine keeps the planner from leaving so small a graph to Neo4j.
            Call call = new Call(
                    MutatedText.of(seed * SEEDS_PER_RUN + number), RandomFilter.PARAMETERS, Map.of("engine", "trie"));
            String origin = "-Dwcoj.seed=" + seed + ", text " + number;
            difference(call).ifPresent(difference -> failures.add(origin, call, difference));
        }
        failures.assertNone();
        assertThat(valid).as("texts that Neo4j answered").isBetween(texts / 10, texts / 2);
        assertThat(dependOnThePlan).as("texts that fail in one plan only").hasSizeLessThanOrEqualTo(1 + texts / 500);
    }

    private Optional<String> difference(Call call) {
        Outcome expected = Outcome.of(() -> host.run(call.text(), call.parameters()));
        Outcome actual = call.run(host);
        valid += expected.failed() ? 0 : 1;
        if (failsInOnePlan(call.text(), expected, actual) || failsInOnePlan(call.text(), actual, expected)) {
            dependOnThePlan.add(call.text() + "\nNeo4j gives " + expected + "; wcoj gives " + actual);
            return Optional.empty();
        }
        return Rows.statusDifference(expected, actual)
                .or(() -> Rows.bagDifference(comparable(call.text(), expected), comparable(call.text(), actual)));
    }

    /** Whether a filter ever meets a value on which it fails depends on the plan, in Neo4j too. */
    private static boolean failsInOnePlan(String text, Outcome failing, Outcome other) {
        return !other.failed()
                && ERROR_OF_A_VALUE.matcher(failing.status()).matches()
                && FILTERS.matcher(text).find();
    }

    /** A limit may have lost its sort, and then only the columns and the number of rows are fixed. */
    private static List<?> comparable(String text, Outcome outcome) {
        if (CUTS_ROWS.matcher(text).find()) {
            return outcome.rows().stream().map(row -> Set.copyOf(row.keySet())).toList();
        }
        boolean anyOrder = LISTS_IN_ANY_ORDER.matcher(text).find();
        return Rows.settled(outcome.rows(), column -> anyOrder);
    }
}
