package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that a copy of Neo4j's comparisons is likely to get wrong. */
class ValueFaultsTest extends WithTriangle {
    @Test
    void stringsKeepTheirOrderAcrossTheSurrogates() {
        replaceGraph("CREATE (a {s: '😀'})-[:R]->({s: 'ｱ'})-[:R]->({s: 'x'})-[:R]->(a)");
        // The first round loads the column, and the commit after it patches the column.
        for (int round = 0; round < 2; round++) {
            assertValues(MATCH + "WHERE a.s > 'ｱ' RETURN a.s", "😀");
            assertValues(MATCH + "WHERE a.s < '😀' RETURN a.s ORDER BY a.s", "x", "ｱ");
            assertValues(MATCH + "WHERE a.s > b.s RETURN a.s ORDER BY a.s", "ｱ", "😀");
            assertValues(MATCH + "RETURN a.s ORDER BY a.s DESC LIMIT 1", "😀");
            assertValues(MATCH + "RETURN max(a.s)", "😀");
            assertThat(best("(a)-->(b)-->(c)-->(a)", "a.s", false)).isEqualTo("😀");
            cypher("MATCH (a)-->(b) WITH a, b.s AS s ORDER BY s SET a.s = s");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0.0, -0.0]", "[-0.0, 0.0]"})
    void minusZeroSortsBeforeZero(String weights) {
        replaceGraph("CREATE (b)-[:S]->(c)-[:S]->(a) FOREACH (w IN " + weights + " | CREATE (a)-[:R {w: w}]->(b))");
        String pattern = "(a)-[r:R]->(b)-->(c)-->(a)";
        assertValues("MATCH " + pattern + " RETURN r.w ORDER BY r.w LIMIT 1", -0.0);
        assertValues("MATCH " + pattern + " RETURN r.w ORDER BY r.w DESC LIMIT 1", 0.0);
        assertValues("MATCH " + pattern + " RETURN count(DISTINCT r.w)", 1L);
        assertThat(best(pattern, "r.w", true)).isEqualTo(-0.0);
        assertThat(best(pattern, "r.w", false)).isEqualTo(0.0);
        for (String score : List.of("-r.w", "-1 * r.w", "r.w - 0")) {
            assertThat(best(pattern, score, true))
                    .isEqualTo(cypher("MATCH " + pattern + " RETURN " + score + " AS x ORDER BY x")
                            .get(0)
                            .get("x"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[0, 0], [7, 7]]", "[[0.0, 0.0], [7, 7]]", "[[-0.0, -0.0], [7, 7]]", "[[-0.0, 0]]"})
    void aTupleAnchorFindsBothZeros(String tuples) {
        replaceGraph("CREATE (a:N {k: 0.0})-[:R]->(:N {k: -0.0})-[:R]->(:N {k: 1})-[:R]->(a)");
        cypher("CREATE INDEX IF NOT EXISTS FOR (n:N) ON (n.k)");
        cypher("CALL db.awaitIndexes()");
        assertValues("MATCH (a:N)-->(b:N)-->(c)-->(a) WHERE [a.k, b.k] IN " + tuples + " RETURN a.k", 0.0);
    }

    @Test
    void anIntegerIsNotRoundedToTheFloatBesideIt() {
        replaceGraph("CREATE (a {x: 9007199254740993})-[:R]->({x: 9007199254740992.0})-[:R]->({x: 1})-[:R]->(a)");
        assertValues(MATCH + "WHERE a.x > 9007199254740992.0 RETURN a.x", 9007199254740993L);
        assertValues(MATCH + "WHERE a.x = 9007199254740992 RETURN a.x", 0x1p53);
        assertValues(MATCH + "RETURN count(DISTINCT a.x)", 3L);
        assertValues(MATCH + "RETURN a.x ORDER BY a.x DESC LIMIT 1", 9007199254740993L);
        assertThat(best("(a)-->(b)-->(c)-->(a)", "a.x", false)).isEqualTo(9007199254740993L);
    }

    private static Object best(String pattern, String score, boolean ascending) {
        List<Map<String, Object>> top = cypher(
                "CALL wcoj.top($pattern, $score, 1, {}, {ascending: $ascending, fallback: false})",
                Map.of("pattern", pattern, "score", score, "ascending", ascending));
        assertThat(top).hasSize(1);
        return top.get(0).get("score");
    }
}
