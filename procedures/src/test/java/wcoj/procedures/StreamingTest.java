package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** A join of eight steps in a clique of 40 would never end, so these tests end only if nothing waits for it. */
@Timeout(60)
class StreamingTest extends WithNeo4j {
    private static final String ENDLESS =
            "(a)-[:K]->(b)-[:K]->(c)-[:K]->(d)-[:K]->(e)-[:K]->(f)-[:K]->(g)-[:K]->(h)-[:K]->(a)";

    @ParameterizedTest
    @ValueSource(
            strings = {" RETURN *", " WHERE sign(a.id - c.id) < 2 RETURN *", " RETURN DISTINCT a", " RETURN a.id + h.id"
            })
    void rowsComeBeforeTheJoinEndsAndClosingEndsIt(String tail) throws InterruptedException {
        addClique(40);
        try (Transaction transaction = DATABASE.beginTx()) {
            try (Result result =
                    transaction.execute(call("run"), arguments("MATCH " + ENDLESS + tail, NONE, ON_INDEX))) {
                assertThat(result.next()).containsKey("row");
            }
            while (Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getClassName().startsWith("wcoj.core.graph.join."))) {
                Thread.sleep(10);
            }
            assertThat(transaction.execute("RETURN 1 AS one").next()).containsEntry("one", 1L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " WHERE sign(a.id - e.id) > 1"})
    void aTimeoutEndsTheCall(String filter) {
        addClique(40);
        assertThatThrownBy(() -> DATABASE.executeTransactionally(
                        "CALL wcoj.match($text, $params, $config) YIELD row RETURN count(row)",
                        arguments(ENDLESS + filter, NONE, ON_INDEX),
                        Result::next,
                        Duration.ofMillis(500)))
                .hasMessageContaining("terminated");
    }

    @Test
    void workingMemoryCountsAgainstTheTransaction() {
        addClique(40);
        assertThatThrownBy(() -> rows("run", "MATCH " + ENDLESS + " RETURN * ORDER BY a.id", NONE, ON_INDEX))
                .hasMessageContaining("db.memory.transaction.max");
    }

    /** Kept in a set, these rows would take several times the transaction's limit. */
    @Test
    void rowsThatTheJoinMakesDistinctAreNotKept() {
        addClique(40);
        String query = "MATCH (a)-[:K]-(b)-[:K]-(c)-[:K]-(d)-[:K]-(a) WHERE a.id < b.id AND a <> c AND b <> d"
                + " WITH DISTINCT a, b, c, d RETURN count(*) AS n";
        assertThat(cypher(call("run"), arguments(query, NONE, ON_INDEX)))
                .containsExactly(Map.of("row", Map.of("n", 40L * 39 * 38 * 37 / 2)));
    }

    @Test
    void nodesThatOthersDeleteMeanwhileAreLeftOut() {
        addClique(10);
        try (Transaction transaction = DATABASE.beginTx()) {
            Result result = transaction.execute(
                    "CALL wcoj.match('(a)-[r:K]->(b)-[:K]->(c)-[:K]->(a)') YIELD row RETURN row.a AS a");
            result.next();
            cypher("MATCH (n:K) WHERE n.id > 3 DETACH DELETE n");
            List<Object> ids = result.stream()
                    .map(row -> ((Node) row.get("a")).getProperty("id"))
                    .toList();
            assertThat(ids).hasSizeBetween(5, 6).isSubsetOf(1L, 2L, 3L);
        }
    }

    @Test
    void theCallerMayDeleteWhatItMatches() {
        cypher("CALL wcoj.match($text) YIELD row DETACH DELETE row.a", Map.of("text", TRIANGLE));
        assertThat(cypher("MATCH (n) RETURN n.id AS id")).containsExactly(Map.of("id", 4L));
    }
}
