package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import wcoj.core.graph.engine.FoldMethod;
import wcoj.core.graph.engine.Matcher;

/** Holds aggregates to plain Cypher, and checks that each function and each form of plan has run inside the join. */
final class AggregateOracle {
    private static final int QUERIES = 120;
    private static final List<String> ENGINES = List.of("trie", "trie", "auto", "trie", "hash", "trie", "ring");

    private static final List<String> FORMS = List.of(
            "filtering the groups",
            "keeping the top",
            "Count for each edge",
            "each apart",
            "ranked above",
            "filtered out(",
            "for each batch of rows");

    private final Host host;
    private final Supplier<Matcher> matcher;
    private final Failures failures;
    private final Set<String> functionsInJoin = new HashSet<>();
    private final StringBuilder plans = new StringBuilder();
    private int errors;

    AggregateOracle(Host host, Supplier<Matcher> matcher) {
        this.host = host;
        this.matcher = matcher;
        failures = new Failures(host);
    }

    void check(long seed, int rounds) {
        for (long round = seed; round < seed + rounds; round++) {
            List<AggregateQuery> queries = LongStream.range(round * QUERIES, (round + 1) * QUERIES)
                    .mapToObj(AggregateQuery::of)
                    .toList();
            // Dense and sparse, with loops and parallel relationships and without.
            for (int kind : List.of(0, 1, 6)) {
                RandomGraph graph = new RandomGraph(round * 8 + kind);
                graph.build().forEach(host::run);
                for (int i = 0; i < QUERIES; i++) {
                    if (i % 8 == 0) {
                        host.run(graph.change());
                    }
                    check(
                            queries.get(i),
                            ENGINES.get((i + kind) % ENGINES.size()),
                            "-Dwcoj.seed=" + round + ", graph " + kind);
                }
            }
            RandomGraph.withThousands(round).forEach(host::run);
            for (AggregateQuery query : queries.subList(0, QUERIES / 2)) {
                check(query, "trie", "-Dwcoj.seed=" + round + ", the large graph");
            }
        }
        failures.assertNone();
        assertThat(functionsInJoin).containsExactlyInAnyOrderElementsOf(AggregateQuery.FUNCTIONS);
        assertThat(plans).contains(FORMS);
        assertThat(errors).as("queries on which Neo4j fails").isBetween(rounds, rounds * QUERIES / 2);
        for (FoldMethod method :
                List.of(FoldMethod.SUMS_BY_NODE, FoldMethod.SUMS_BY_PAIR, FoldMethod.SUMS_BY_EDGE, FoldMethod.SEARCH)) {
            assertThat(matcher.get().foldsFinished(method)).as("%s", method).isPositive();
        }
    }

    private void check(AggregateQuery query, String engine, String origin) {
        Call call = new Call(query.text(), Map.of(), Map.of("strict", true, "engine", engine));
        Outcome expected = Outcome.of(() -> host.run(query.text(), Map.of()));
        errors += expected.failed() ? 1 : 0;
        long before = folds();
        Outcome actual = call.run(host);
        if (folds() > before && !expected.rows().isEmpty()) {
            functionsInJoin.add(query.function());
            plans.append(call.plan(host));
        }
        difference(query, expected, actual).ifPresent(difference -> failures.add(origin, call, difference));
    }

    private long folds() {
        return Arrays.stream(FoldMethod.values())
                .mapToLong(matcher.get()::foldsFinished)
                .sum();
    }

    private static Optional<String> difference(AggregateQuery query, Outcome expected, Outcome actual) {
        String ordered = query.orderedColumn();
        return Rows.statusDifference(expected, actual)
                .or(() -> ordered == null
                        ? Optional.empty()
                        : Rows.orderDifference(
                                Rows.column(expected.rows(), ordered), Rows.column(actual.rows(), ordered)))
                .or(() -> query.hasTies()
                        ? Optional.empty()
                        : Rows.bagDifference(settled(query, expected), settled(query, actual)));
    }

    /** The property k has both 2 and 2.0, and either may stand for the two. */
    private static List<Map<String, Object>> settled(AggregateQuery query, Outcome outcome) {
        boolean hasTwins = query.text().contains(".k");
        List<Map<String, Object>> rows = outcome.rows().stream()
                .map(row -> hasTwins ? withoutTwins(row) : row)
                .toList();
        return Rows.settled(rows, "v"::equals);
    }

    private static Map<String, Object> withoutTwins(Map<String, Object> row) {
        Map<String, Object> copy = new HashMap<>(row);
        copy.replaceAll((column, value) -> Oracle.canonicalValue(value));
        return copy;
    }
}
