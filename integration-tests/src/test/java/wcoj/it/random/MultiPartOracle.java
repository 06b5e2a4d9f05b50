package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Holds queries of several parts to plain Cypher. Neo4j's planning is most of the cost, so each query is tried on four
 * graphs, after a commit and sometimes with uncommitted changes.
 */
public final class MultiPartOracle {
    /** With {@code strict} a call fails unless the index matches every pattern. */
    private static final Map<String, Object> STRICT = Map.of("strict", true);

    private static final List<String> ENGINES = List.of("auto", "trie", "ring", "louds", "hash");

    /** A dense and a sparse graph with loops and parallel relationships, one without loops, and one without parallels. */
    private static final List<Integer> GRAPH_KINDS = List.of(0, 1, 2, 5);

    private static final long SEEDS_PER_ROUND = 100_000;

    private final Host host;
    private final Failures failures;
    private final Set<MultiPartQuery> withRows = new HashSet<>();
    private final Set<String> refusedByNeo4j = new HashSet<>();

    private interface Check {
        void run(Client client, MultiPartQuery query, Map<String, Object> config, String origin);
    }

    public MultiPartOracle(Host host) {
        this.host = host;
        failures = new Failures(host);
    }

    /** Checks {@code wcoj.run} on enough queries that each construct is in {@code often} of them, in each round. */
    public void checkQueries(long seed, int rounds, int often) {
        int tried = 0;
        for (long round = seed; round < seed + rounds; round++) {
            List<MultiPartQuery> queries = covering(round * SEEDS_PER_ROUND, often);
            onGraphs(round, queries, this::checkQuery);
            tried += queries.size();
        }
        assertAgreement(tried);
        for (Construct construct : Construct.values()) {
            assertThat(withRows.stream()
                            .filter(query -> query.used.contains(construct))
                            .count())
                    .as("queries with %s that gave rows", construct)
                    .isGreaterThanOrEqualTo(rounds * often / 3);
        }
    }

    /** Checks {@code wcoj.match}, {@code wcoj.count} and {@code wcoj.top}. */
    public void checkPatterns(long seed, int rounds, int patterns) {
        for (long round = seed; round < seed + rounds; round++) {
            LongStream seeds = LongStream.range(round * SEEDS_PER_ROUND, round * SEEDS_PER_ROUND + patterns);
            onGraphs(round, seeds.mapToObj(MultiPartQuery::pattern).toList(), this::checkPattern);
        }
        assertAgreement(rounds * patterns);
    }

    private static List<MultiPartQuery> covering(long firstSeed, int often) {
        Map<Construct, Integer> lacking = new EnumMap<>(Construct.class);
        Arrays.stream(Construct.values()).forEach(construct -> lacking.put(construct, often));
        List<MultiPartQuery> queries = new ArrayList<>();
        for (long seed = firstSeed; !lacking.isEmpty(); seed++) {
            assertThat(seed).as("the seed while %s lack", lacking).isLessThan(firstSeed + SEEDS_PER_ROUND);
            MultiPartQuery query = MultiPartQuery.query(seed);
            if (query.used.stream().anyMatch(lacking::containsKey)) {
                queries.add(query);
                query.used.forEach(used -> lacking.computeIfPresent(used, (key, left) -> left > 1 ? left - 1 : null));
            }
        }
        return queries;
    }

    private void onGraphs(long round, List<MultiPartQuery> queries, Check check) {
        for (int kind : GRAPH_KINDS) {
            RandomGraph graph = new RandomGraph(round * 8 + kind);
            graph.build().forEach(host::run);
            for (MultiPartQuery query : queries) {
                host.run(graph.change());
                // The same on every graph, since Neo4j plans anew for a transaction with changes.
                boolean ownChanges = query.seed % 5 == 0;
                String origin = "-Dwcoj.seed=%d, graph %d, query %d%s"
                        .formatted(round, kind, query.seed, ownChanges ? ", with uncommitted changes" : "");
                host.inTransaction(client -> {
                    for (int change = 0; ownChanges && change < 2; change++) {
                        client.run(graph.change());
                    }
                    check.run(client, query, config(query.seed + kind, kind), origin);
                });
            }
        }
    }

    /** On the last graph there is no {@code strict}, so that the planner mixes the index with Neo4j. */
    private static Map<String, Object> config(long turn, int kind) {
        Map<String, Object> engine = Map.of("engine", ENGINES.get(Math.floorMod(turn, ENGINES.size())));
        if (kind != GRAPH_KINDS.get(GRAPH_KINDS.size() - 1)) {
            return Oracle.with(engine, STRICT);
        }
        return turn % 4 == 0 ? engine : Map.of();
    }

    private void checkQuery(Client client, MultiPartQuery query, Map<String, Object> config, String origin) {
        Call call = new Call(query.text, RandomFilter.PARAMETERS, config);
        plain(client, query, query.text)
                .flatMap(expected -> {
                    Outcome actual = call.run(client);
                    return difference(query, expected, actual)
                            .or(() -> Rows.orderDifference(sortKeys(query, expected), sortKeys(query, actual)));
                })
                .ifPresent(difference -> failures.add(origin, call, difference));
    }

    private void checkPattern(Client client, MultiPartQuery query, Map<String, Object> config, String origin) {
        Call call = new Call(query.text, RandomFilter.PARAMETERS, config);
        plain(client, query, "MATCH " + query.text + "\nRETURN *")
                .flatMap(expected -> difference(query, expected, call.match(client))
                        .map(difference -> "wcoj.match: " + difference)
                        .or(() -> countDifference(expected, call.count(client)))
                        .or(() -> topDifference(client, query, call)))
                .ifPresent(difference -> failures.add(origin, call, difference));
    }

    private static Optional<String> countDifference(Outcome expected, Outcome actual) {
        return Rows.statusDifference(expected, actual)
                .or(() -> Rows.orderDifference(
                        List.of((long) expected.rows().size()), Rows.column(actual.rows(), "count")))
                .map(difference -> "wcoj.count: " + difference);
    }

    private static Optional<String> topDifference(Client client, MultiPartQuery query, Call call) {
        int wanted = 1 + Math.floorMod(query.seed, 7);
        Outcome all = Outcome.of(() -> client.run(
                "MATCH " + query.text + "\nWITH *, " + query.score()
                        + " AS score WHERE score IS NOT NULL RETURN * ORDER BY score DESC",
                call.parameters()));
        Outcome top = call.top(client, query.score(), wanted);
        List<Object> best =
                Rows.column(all.rows(), "score").stream().limit(wanted).toList();
        return Rows.statusDifference(all, top)
                .or(() -> Rows.orderDifference(best, Rows.column(top.rows(), "score")))
                .or(() -> Rows.strangers(
                        Rows.settled(all.rows(), query::isUnsettled), Rows.settled(top.rows(), query::isUnsettled)))
                .map(difference -> "wcoj.top by " + query.score() + ": " + difference);
    }

    /** Empty for the rare valid query on which Neo4j's own planner fails. */
    private Optional<Outcome> plain(Client client, MultiPartQuery query, String text) {
        Outcome expected = Outcome.of(() -> client.run(text, RandomFilter.PARAMETERS));
        if (expected.failed()) {
            refusedByNeo4j.add(text + "\n" + expected);
            return Optional.empty();
        }
        if (!expected.rows().isEmpty()) {
            withRows.add(query);
        }
        return Optional.of(expected);
    }

    private static Optional<String> difference(MultiPartQuery query, Outcome expected, Outcome actual) {
        return Rows.statusDifference(expected, actual)
                .or(() -> Rows.bagDifference(
                        Rows.settled(expected.rows(), query::isUnsettled),
                        Rows.settled(actual.rows(), query::isUnsettled)));
    }

    private static List<List<Object>> sortKeys(MultiPartQuery query, Outcome outcome) {
        return outcome.rows().stream()
                .map(row -> query.sortedBy.stream().map(row::get).toList())
                .toList();
    }

    private void assertAgreement(int tried) {
        failures.assertNone();
        assertThat(refusedByNeo4j).as("texts that Neo4j refused").hasSizeLessThanOrEqualTo(1 + tried / 30);
        assertThat(withRows.size()).as("queries with rows").isGreaterThan(tried / 2);
    }
}
