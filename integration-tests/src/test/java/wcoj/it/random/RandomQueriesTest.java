package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import wcoj.core.qdag.Estimator;
import wcoj.core.qdag.Form;
import wcoj.core.qdag.Strategy;
import wcoj.core.qdag.Tactics;
import wcoj.mirror.Mirror;
import wcoj.mirror.View;
import wcoj.procedures.MirrorProcedures;
import wcoj.procedures.QueryProcedures;

/**
 * Random queries on random graphs, with a commit or an uncommitted change before each. Neo4j's planning is most of the
 * cost, so each query is tried on eight graphs. {@code -Dwcoj.seed=N} picks other queries and graphs, and
 * {@code -Dwcoj.rounds=N} tries that many times as much.
 */
class RandomQueriesTest {
    private static final long SEED = Long.getLong("wcoj.seed", 0);
    private static final int ROUNDS = Integer.getInteger("wcoj.rounds", 1);
    private static final int GRAPHS = 8;

    private static final List<Map<String, Object>> OPTIONS = List.of(
            Map.of("unique", true),
            Map.of("matchMode", "differentNodes"),
            Map.of("matchMode", "repeatableElements"),
            Map.of("partition", Map.of("index", 1, "of", 2)),
            Map.of("unique", true, "partition", Map.of("index", 0, "of", 2)),
            Map.of("unique", true, "matchMode", "repeatableElements"),
            Map.of("unique", true, "matchMode", "differentNodes"));

    private static final List<String> COUNTED = List.of(
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(a)",
            "(a)-[:R]-(b)-[:R]-(c)-[:R]-(a)",
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(d)-[:R]->(a)",
            "(a)-[:R]->(b)-[:R]->(c)<-[:R]-(a), (b)-[:R]->(d)<-[:R]-(c)",
            "(a)-[:R]->(b)-[:R]->(c)<-[:R]-(a), (b)-[:R]->(d)<-[:R]-(c), (a)-[:R]->(d)",
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(d)-[:R]->(e)-[:R]->(f)",
            "(a)-[:R]->(b)-[:R]->(c) WHERE a <> c AND NOT (a)-[:R]->(c)");

    private static DatabaseManagementService service;
    private static GraphDatabaseService database;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        service = new DatabaseManagementServiceBuilder(home)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 16L << 20)
                .setConfig(GraphDatabaseSettings.query_statistics_divergence_threshold, 1.0)
                .build();
        database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        GlobalProcedures procedures =
                ((GraphDatabaseAPI) database).getDependencyResolver().resolveDependency(GlobalProcedures.class);
        procedures.registerProcedure(QueryProcedures.class);
        procedures.registerProcedure(MirrorProcedures.class);
        RandomGraph.INDEXES.forEach(database::executeTransactionally);
        database.executeTransactionally("CALL db.awaitIndexes()");
        database.executeTransactionally("CALL wcoj.await()");
    }

    @AfterAll
    static void stop() {
        service.shutdown();
    }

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
    void everyFormOfPlanGivesNeo4jsCount() {
        StringBuilder plans = new StringBuilder();
        for (List<Statement> graph : List.of(RandomGraph.withHubs(SEED), new RandomGraph(SEED * GRAPHS).build())) {
            commit(graph);
            try (Transaction transaction = database.beginTx()) {
                Oracle oracle = new Oracle(new EmbeddedClient(transaction));
                COUNTED.forEach(pattern -> plans.append(oracle.checkCount(pattern)));
                int rows = COUNTED.stream()
                        .limit(3)
                        .mapToInt(pattern -> oracle.checkRows(pattern, Map.of()))
                        .sum();
                assertThat(rows).isPositive();
            }
        }
        assertThat(plans)
                .contains(
                        "by symmetry times",
                        "Table:",
                        "on bit rows",
                        "remembered",
                        "-1 times",
                        "with a self-loop",
                        "plus Sum over");
    }

    @Test
    void scoresGiveNeo4jsOrderInEveryTreeFormAndStrategy() {
        onRandomGraphs(8, (oracle, seed) -> {
            Tactics tactics = new Tactics(
                    Form.values()[(int) (seed >> 1 & 1)], Strategy.values()[(int) (seed >> 2 & 1)], Estimator.DENSITY);
            try (Transaction transaction = database.beginTx()) {
                ((View) Mirror.of(database).view(transaction, Duration.ofMinutes(1)))
                        .matcher()
                        .tune(tactics);
            }
            return oracle.ranking().check(seed % 2 == 0 ? RandomQuery.plain(seed) : RandomQuery.rich(seed), seed);
        });
    }

    private static void onRandomGraphs(int queries, ToIntBiFunction<Oracle, Long> check) {
        int withRows = 0;
        for (long round = SEED; round < SEED + ROUNDS; round++) {
            for (int kind = 0; kind < GRAPHS; kind++) {
                RandomGraph graph = new RandomGraph(round * GRAPHS + kind);
                commit(graph.build());
                for (int query = 0; query < queries; query++) {
                    // The same on every graph, since Neo4j plans anew for a transaction with changes.
                    boolean ownChanges = query % 4 == 0;
                    commit(List.of(graph.change()));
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

    private static void commit(List<Statement> statements) {
        try (Transaction transaction = database.beginTx()) {
            statements.forEach(new EmbeddedClient(transaction)::run);
            transaction.commit();
        }
    }
}
