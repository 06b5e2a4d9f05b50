package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tries calls on random multigraphs with loops, which are so small that Neo4j lists all their trails at once. Neo4j's
 * planning is most of the cost, so each call is tried on every graph.
 */
final class PathTrials {
    static final Map<String, Object> PARAMETERS = Map.of("window", 4);
    private static final int GRAPHS = 4;
    private static final int RELATIONSHIPS = 7;

    /** A time comes as an integer, a float, either or none, an instant, and a day near the end of a month. */
    private static final String ADD_RELATIONSHIP = """
            MATCH (a {id: $source}), (b {id: $target})
            CREATE (a)-[:%s {whole: $time, real: $time * 0.7, mixed: [$time, $time + 0.5, $time * 1.0, null][$kind],
              instant: datetime('2024-01-01T00:00Z') + duration({hours: $time}),
              day: date('2024-01-21') + duration({days: 10 * $time}), amount: 100.0 - 10 * $fee}]->(b)""";

    /** Compares a call with plain Cypher. */
    interface Comparison {
        /** @param expected the outcome of the case's plain text */
        Optional<String> difference(Client client, Call call, Outcome expected);
    }

    /** A text for wcoj, and one for plain Cypher. */
    record Case(String text, String plain, Comparison comparison) {}

    private final Host host;
    private final Map<String, Object> config;

    PathTrials(Host host, Map<String, Object> config) {
        this.host = host;
        this.config = config;
    }

    static Outcome plain(Client client, String text) {
        return Outcome.of(() -> client.run(text, PARAMETERS));
    }

    void run(long seed, List<Case> cases) {
        Failures failures = new Failures(host);
        Set<String> refused = new HashSet<>();
        Set<Case> withRows = new HashSet<>();
        for (int graph = 0; graph < GRAPHS; graph++) {
            Dice dice = new Dice(seed * GRAPHS + graph);
            int nodes = 3 + graph;
            build(host, dice, nodes);
            for (int index = 0; index < cases.size(); index++) {
                Case tried = cases.get(index);
                // The same on every graph, since Neo4j plans anew for a transaction with changes.
                boolean ownChanges = index % 7 == 0;
                String origin = "-Dwcoj.seed=%d, graph %d%s"
                        .formatted(seed, graph, ownChanges ? ", with uncommitted changes" : "");
                host.inTransaction(client -> {
                    if (ownChanges) {
                        client.run("MATCH ()-[r {whole: $time}]->() DELETE r", Map.of("time", dice.below(8)));
                        add(client, dice, dice.below(nodes), dice.below(nodes), dice.below(8));
                    }
                    Outcome expected = plain(client, tried.plain());
                    if (expected.failed()) {
                        refused.add(tried.plain() + "\n" + expected);
                        return;
                    }
                    if (!expected.rows().isEmpty()) {
                        withRows.add(tried);
                    }
                    Call call = new Call(tried.text(), PARAMETERS, config);
                    tried.comparison()
                            .difference(client, call, expected)
                            .ifPresent(difference -> failures.add(origin, call, difference));
                });
            }
        }
        failures.assertNone();
        assertThat(refused).as("texts that Neo4j refused").hasSizeLessThanOrEqualTo(1 + cases.size() / 30);
        assertThat(withRows.size()).as("cases with rows").isGreaterThan(cases.size() / 2);
    }

    /** A ring in time order, so that conditions have something to accept, and then relationships anywhere. */
    static void build(Client host, Dice dice, int nodes) {
        host.run("MATCH (n) DETACH DELETE n", Map.of());
        for (int id = 0; id < nodes; id++) {
            host.run(
                    "CREATE (:" + dice.pick("A", "A", "A:B", "B") + " {id: $id, rank: $rank})",
                    Map.of("id", id, "rank", dice.below(3)));
        }
        int ring = Math.min(nodes, 3 + dice.below(2));
        for (int step = 0; step < ring; step++) {
            add(host, dice, step, (step + 1) % ring, 1 + step);
        }
        for (int count = ring; count < RELATIONSHIPS; count++) {
            add(host, dice, dice.below(nodes), dice.below(nodes), dice.below(8));
        }
    }

    static void add(Client client, Dice dice, int source, int target, int time) {
        client.run(
                ADD_RELATIONSHIP.formatted(dice.oneIn(5) ? "S" : "R"),
                Map.of("source", source, "target", target, "time", time, "kind", dice.below(4), "fee", dice.below(4)));
    }
}
