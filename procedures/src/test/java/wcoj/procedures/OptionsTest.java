package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The config keys that change the rows, against plain Cypher that says the same. */
class OptionsTest extends WithNeo4j {
    private static long counted(String match) {
        return (Long) cypher(match + " RETURN count(*) AS n").get(0).get("n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trie", "ring", "host"})
    void repeatableElementsAreOneClauseEach(String engine) {
        Map<String, Object> config = Map.of("engine", engine, "matchMode", "repeatableElements");
        assertThat(rows("match", "(a)-[r]-(b)-[s]-(c)", NONE, config))
                .containsExactlyInAnyOrderElementsOf(expected("MATCH (a)-[r]-(b) MATCH (b)-[s]-(c) RETURN *", NONE));
        assertThat(count("p = (a)-[*0..2]-(c) WHERE length(p) <> 1", config))
                .isEqualTo(5 + counted("MATCH (a)--(b) MATCH (b)--(c)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trie", "ring", "host"})
    void differentNodesAreAllPairsUnequal(String engine) {
        Map<String, Object> config = Map.of("engine", engine, "matchMode", "differentNodes");
        long paths = counted("MATCH (a)--(b)--(c) WHERE a <> b AND b <> c AND a <> c");
        assertThat(count("(a)--() MATCH (a)--()", config)).isEqualTo(paths);
        assertThat(count("(a)-[*2]-(c)", config)).isEqualTo(paths);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trie", "ring", "host"})
    void uniqueGivesEachRingOnce(String engine) {
        Map<String, Object> config = Map.of("engine", engine, "unique", true);
        assertThat(count(TRIANGLE, config)).isEqualTo(4);
        assertThat(count("(a)-[:R]-(b)-[:R]-(c)-[:R]-(a)", config)).isEqualTo(4);
        assertThat(count("(a)-[:R*1..2]->(b)-[:R*1..2]->(a)", config)).isEqualTo(6);
        // Whichever rotation passes the filter stands for its ring.
        assertThat(count(TRIANGLE + " WHERE a.id > 1", config)).isEqualTo(4);
        assertThat(count(TRIANGLE + " WHERE abs(a.id - b.id) = 3", config)).isEqualTo(2);
    }

    @Test
    void neo4jAppliesOptionsToUnboundedLengths() {
        assertThat(count("(a)-[:R*]->(a)", Map.of("unique", true, "matchMode", "differentNodes")))
                .isEqualTo(5);
        assertThat(rows("match", TRIANGLE + " OPTIONAL MATCH (a)-[:S]->(e)", NONE, Map.of("unique", true)))
                .hasSize(4);
        assertThatThrownBy(() -> count("(a)-[:R*]->(a)", Map.of("matchMode", "repeatableElements")))
                .hasMessageContainingAll("'matchMode'", "no upper bound");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sharesAreTheSameEverywhereAndMakeUpTheWhole(boolean unique) {
        addClique(6);
        String pattern = "(a)-[:K]->(b)-[:K]->(c)-[:K]->(a)";
        List<Object> union = new ArrayList<>();
        for (int index = 0; index < 3; index++) {
            Map<String, Object> partition = Map.of("index", index, "of", 3);
            List<Object> share = rows("match", pattern, NONE, Map.of("partition", partition, "unique", unique));
            assertThat(rows("match", pattern, NONE, Map.of("partition", partition, "unique", unique, "engine", "host")))
                    .containsExactlyInAnyOrderElementsOf(share);
            union.addAll(share);
        }
        assertThat(union)
                .hasSize(unique ? 40 : 120)
                .containsExactlyInAnyOrderElementsOf(rows("match", pattern, NONE, Map.of("unique", unique)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trie", "ring", "host"})
    void limitCapsRowsAndCounts(String engine) {
        for (int limit : new int[] {0, 5, 100}) {
            Map<String, Object> config = Map.of("engine", engine, "limit", limit);
            assertThat(rows("match", TRIANGLE, NONE, config)).hasSize(Math.min(limit, 12));
            assertThat(count(TRIANGLE, config)).isEqualTo(Math.min(limit, 12));
        }
        assertThat(rows(
                        "run",
                        "MATCH " + TRIANGLE + " RETURN count(*) AS n",
                        NONE,
                        Map.of("engine", engine, "limit", 1)))
                .containsExactly(Map.of("n", 12L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trie", "host"})
    void aPatternWithoutVariablesGivesEmptyRows(String engine) {
        assertThat(rows("match", "()-[:S]->()", NONE, Map.of("engine", engine))).containsExactly(NONE, NONE);
    }
}
