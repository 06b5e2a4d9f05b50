package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.core.graph.intersect.Kernel;
import wcoj.it.EmbeddedNeo4j;

/** Random graphs that between them lead to every form of plan and every kernel. {@code -Dwcoj.seed=N} picks others. */
class PlanFormsTest {
    private static final long SEED = Long.getLong("wcoj.seed", 0);
    private static final List<String> COUNTED = List.of(
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(a)",
            "(a)-[:R]-(b)-[:R]-(c)-[:R]-(a)",
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(d)-[:R]->(a)",
            "(a)-[:R]->(b)-[:R]->(c)<-[:R]-(a), (b)-[:R]->(d)<-[:R]-(c)",
            "(a)-[:R]->(b)-[:R]->(c)<-[:R]-(a), (b)-[:R]->(d)<-[:R]-(c), (a)-[:R]->(d)",
            "(a)-[:R]->(b)-[:R]->(c)-[:R]->(d)-[:R]->(e)-[:R]->(f)",
            "(a)-[:R]->(b)-[:R]->(c) WHERE a <> c AND NOT (a)-[:R]->(c)");

    @Test
    void everyFormOfPlanAndEveryKernelGiveNeo4jsCount(@TempDir Path home) throws Exception {
        try (EmbeddedNeo4j neo4j = new EmbeddedNeo4j(home)) {
            GraphDatabaseService database = neo4j.withProcedures();
            database.executeTransactionally("CALL wcoj.await()");
            List<Statement> multigraph = new RandomGraph(8 * SEED).build();
            // Among so many nodes marks do not pay, and lists are merged.
            List<Statement> padded = new ArrayList<>(multigraph);
            padded.add(new Statement("UNWIND range(1, 20000) AS i CREATE ()", Map.of()));
            StringBuilder plans = new StringBuilder();
            for (List<Statement> graph : List.of(RandomGraph.withHubs(SEED), multigraph, padded)) {
                EmbeddedClient.commit(database, graph);
                plans.append(check(database));
            }
            assertThat(plans)
                    .contains(
                            "by symmetry times",
                            "Table:",
                            "on bit rows",
                            "remembered",
                            "-1 times",
                            "with a self-loop",
                            "plus Sum over",
                            "shared");
            assertThat(neo4j.matcher().kernelsUsed()).containsExactlyInAnyOrder(Kernel.values());
        }
    }

    /** Returns the plans. */
    private static String check(GraphDatabaseService database) {
        try (Transaction transaction = database.beginTx()) {
            Oracle oracle = new Oracle(new EmbeddedClient(transaction));
            int rows = COUNTED.stream()
                    .limit(3)
                    .mapToInt(pattern -> oracle.checkRows(pattern, Map.of()))
                    .sum();
            assertThat(rows).isPositive();
            return String.join("\n", COUNTED.stream().map(oracle::checkCount).toList());
        }
    }
}
