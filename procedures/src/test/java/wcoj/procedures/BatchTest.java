package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs of many batches, and results too large to hold for one. The random graphs are too small for either. */
class BatchTest extends WithNeo4j {
    private static final Map<String, Object> STRICT = Map.of("strict", true);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND range(1, 3000) AS i MATCH (a:K {id: i % 31})-[:K]->(b) RETURN i",
                "MATCH (a:K) WITH a ORDER BY a.id DESC MATCH (a)-[r:K]->(b)-[s:K]->(c) RETURN a.id, r IS NULL, s IS NULL",
                "MATCH (a:K) WITH a ORDER BY a.id OPTIONAL MATCH (a)-[:K]->(b) WHERE a.id % 2 = 0 RETURN a.id",
                "UNWIND range(1, 30) AS i CALL (i) { MATCH (a:K)-[r:K]->(b) WHERE r.t > i"
                        + " RETURN r.t AS t ORDER BY t LIMIT 40 } RETURN i, t"
            })
    void rowsKeepTheOrderOfTheirInput(String query) {
        addClique(30);
        assertThat(rows("run", query, NONE, STRICT)).hasSizeGreaterThan(400).isEqualTo(expected(query, NONE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a:K) RETURN a.id, size(COLLECT { MATCH (a)-[r:K]->()-[s:K]-(c) RETURN [r, s, c] }) AS n",
                "MATCH (a:K)-[r:K]->(b) WITH r, b LIMIT 1000 MATCH ()-[r]->(b)-[:K]->(c) RETURN c.id, count(*)",
                "UNWIND range(1, 40000) AS i MATCH (a:K) WHERE a.id = i % 40 WITH a MATCH (a)-[:K]->(b) RETURN count(*)"
            })
    void largeInputsAndResultsAreWhole(String query) {
        addClique(30);
        assertRunsAsNeo4j(query, NONE, STRICT);
    }

    /** In a clique of 40 there are over 10^12 paths of eight steps from each node. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHERE EXISTS { MATCH (a)-[:K*8]->(z) WHERE sign(z.id - a.id) <> 0 }",
                "CALL (a) { MATCH (a)-[:K*8]->(z) RETURN z LIMIT 1 }"
            })
    @Timeout(120)
    void aSubqueryStopsOnceItHasItsAnswer(String subquery) {
        addClique(40);
        assertThat(rows("run", "MATCH (a:K) " + subquery + " RETURN count(*) AS n", NONE, STRICT))
                .containsExactly(Map.of("n", 40L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WITH randomUUID() AS id RETURN count(DISTINCT id) AS n",
                "CALL () { RETURN randomUUID() AS id } RETURN count(DISTINCT id) AS n",
                "WITH COLLECT { RETURN randomUUID() } AS ids RETURN count(DISTINCT ids) AS n"
            })
    void eachRowDrawsItsOwnRandomValue(String tail) {
        assertThat(rows("run", "MATCH " + TRIANGLE + " " + tail, NONE, STRICT)).containsExactly(Map.of("n", 12L));
    }
}
