package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Tactics;

/**
 * Random patterns on random graphs, with a commit or an uncommitted change before each. Neo4j's planning is most of the
 * cost, so each pattern is tried on eight graphs.
 */
class RandomPatternsIT extends WithRandomGraphs {
    private static final int GRAPHS = 8;

    private static final List<Map<String, Object>> OPTIONS = List.of(
            Map.of("unique", true),
            Map.of("matchMode", "differentNodes"),
            Map.of("matchMode", "repeatableElements"),
            Map.of("partition", Map.of("index", 1, "of", 2)),
            Map.of("unique", true, "partition", Map.of("index", 0, "of", 2)),
            Map.of("unique", true, "matchMode", "repeatableElements"),
            Map.of("unique", true, "matchMode", "differentNodes"));

    @Test
    void plainPatternsGiveNeo4jsRowsAndCounts() {
        onRandomGraphs(20, (oracle, seed) -> oracle.checkPattern(RandomQuery.plain(seed)));
    }

    @Test
    void richPatternsGiveNeo4jsRowsAndCounts() {
        onRandomGraphs(36, (oracle, seed) -> oracle.checkPattern(RandomQuery.rich(seed)));
    }

    @Test
    void queriesGiveNeo4jsRows() {
        onRandomGraphs(28, (oracle, seed) -> oracle.checkQuery(RandomQuery.rich(~seed)));
    }

    @Test
    void optionsMeanTheSameOnTheIndexAsOnNeo4j() {
        onRandomGraphs(
                14,
                (oracle, seed) -> oracle.checkOptions(
                        seed % 3 == 0 ? RandomQuery.plain(seed) : RandomQuery.rich(seed),
                        OPTIONS.get(Math.floorMod(seed, OPTIONS.size()))));
    }

    @Test
    void scoresGiveNeo4jsOrderInEveryTreeFormAndStrategy() {
        onRandomGraphs(8, (oracle, seed) -> {
            Tactics tactics = new Tactics(
                    Form.values()[(int) (seed >> 1 & 1)], Strategy.values()[(int) (seed >> 2 & 1)], Estimator.DENSITY);
            neo4j.matcher().tune(tactics);
            return oracle.ranking().check(seed % 2 == 0 ? RandomQuery.plain(seed) : RandomQuery.rich(seed), seed);
        });
    }

    private static void onRandomGraphs(int queries, ToIntBiFunction<Oracle, Long> check) {
        int withRows = 0;
        for (long round = SEED; round < SEED + ROUNDS; round++) {
            for (int kind = 0; kind < GRAPHS; kind++) {
                RandomGraph graph = new RandomGraph(round * GRAPHS + kind);
                EmbeddedClient.commit(database, graph.build());
                for (int query = 0; query < queries; query++) {
                    // The same on every graph, since Neo4j plans anew for a transaction with changes.
                    boolean ownChanges = query % 4 == 0;
                    EmbeddedClient.commit(database, List.of(graph.change()));
                    try (Transaction transaction = database.beginTx()) {
                        Client client = new EmbeddedClient(transaction);
                        for (int change = 0; ownChanges && change < 3; change++) {
                            client.run(graph.change());
                        }
                        withRows += check.applyAsInt(new Oracle(client), round * queries + query) > 0 ? 1 : 0;
                    }
                }
            }
        }
        assertThat(withRows).as("comparisons with any rows").isGreaterThan(ROUNDS * GRAPHS * queries / 4);
    }
}
