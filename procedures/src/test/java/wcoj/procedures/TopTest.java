package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopTest extends WithNeo4j {
    private static final String RING = "(a)-[r:R]->(b)-[s:R]->(c)-[t:R]->(a)";
    private static final String SUM = "r.t + s.t + t.t";
    private static final String PRUNES = "prune the join";

    @ParameterizedTest
    @ValueSource(strings = {"auto", "trie", "ring", "qdag", "host"})
    void ranksParallelRelationshipsApartAndFollowsCommits(String engine) {
        Map<String, Object> config = Map.of("engine", engine, "unique", true);
        assertThat(scores(RING, SUM, 9, config)).containsExactly(15L, 11L, 10L, 6L);
        assertThat(scores(RING + " WHERE s.t % 2 = 1 OR toString(a.id) = '0'", SUM, 2, config))
                .containsExactly(15L, 11L);

        cypher("MATCH ()-[r:R {t: 2}]->() SET r.t = 20.5");
        cypher("MATCH ()-[r:R {t: 5}]->() REMOVE r.t");
        assertThat(scores(RING, SUM, 9, config)).containsExactly(24.5, 11L);
        assertThat(scores(RING, SUM, 1, Map.of("engine", engine, "ascending", true)))
                .containsExactly(11L);
    }

    @Test
    void yieldsTheNamedVariablesAndNoOthers() {
        Map<String, Object> best = cypher(
                        "CALL wcoj.top('(top)-[score:R]->()', 'score.t * $f', 1, {f: 2}, {fallback: false})")
                .get(0);
        assertThat(best.get("score")).isEqualTo(14L);
        assertThat(List.<Object>copyOf(((Map<?, ?>) best.get("row")).keySet()))
                .containsExactlyInAnyOrder("top", "score");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r.t * s.t",
                "a.name",
                "size([x IN [r, s] WHERE x.t > 3])",
                "r.t + 9007199254740993 // past the integers of a double",
                "r.t + a.name",
                "7"
            })
    void anyOtherScoreIsStillRight(String score) {
        List<Object> expected = cypher("MATCH " + RING + " WITH " + score
                        + "\nAS x WHERE x IS NOT NULL RETURN x ORDER BY x DESC LIMIT 5")
                .stream()
                .map(row -> row.get("x"))
                .toList();
        assertThat(scores(RING, score, 5, ON_INDEX)).hasSize(5).isEqualTo(expected);
    }

    @Test
    void integersThatOneDoubleStandsForKeepTheirOrder() {
        cypher("MATCH ()-[r:R]->() SET r.t = r.t + 1152921504606846976");
        assertThat(scores("()-[r:R]->()", "r.t", 2, ON_INDEX)).containsExactly((1L << 60) + 7, (1L << 60) + 6);
    }

    @Test
    void takesAnyKAndPatternsWithMoreClauses() {
        assertThat(scores(RING, SUM, 0, NONE)).isEmpty();
        assertThat(scores(RING, SUM, Long.MAX_VALUE, NONE)).hasSize(12);
        assertThat(scores(RING, SUM, 5, Map.of("limit", 2))).hasSize(2);
        assertThat(scores("(a:Q) OPTIONAL MATCH (a)-[r:R]->()", "r.t", 5, NONE)).containsExactly(7L, 6L);
        assertThat(scores("()-[:S]->()", "1", 5, ON_INDEX)).containsExactly(1L, 1L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r.t +* 2                       | line 1, column 6
            r.t + z.t                      | line 1, column 7
            max(r.t)                       | aggregat
            r.t * $factor                  | factor
            1)] AS x MATCH (n) UNWIND [(1  | one expression
            r.t /* open                    | one expression
            """)
    void aBadScoreGetsAClearError(String score, String message) {
        assertThatThrownBy(() -> scores(RING, score, 1, NONE)).hasMessageContaining(message);
    }

    @Test
    void otherBadInputGetsAClearError() {
        assertThatThrownBy(() -> scores(RING, SUM, -1, NONE)).hasMessageContaining("k must be");
        assertThatThrownBy(() -> cypher("CALL wcoj.top('(a)', null, 1)")).hasMessageContaining("must not be null");
        assertThatThrownBy(() -> scores("(a)-[r]->(b) SET r.t = 0", "r.t", 1, NONE))
                .hasMessageContaining("read-only");
        assertThatThrownBy(() -> count(RING, Map.of("ascending", true))).hasMessageContaining("only to wcoj.top");
        assertThatThrownBy(() -> count("(a)-[:R*8]->(b)", Map.of("engine", "qdag")))
                .hasMessageContaining("at most 8 node variables");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            RETURN a.id, r.t + s.t AS x ORDER BY x DESC LIMIT 2                                    ; true
            RETURN r.t ORDER BY r.t SKIP 1 LIMIT 2                                                 ; true
            WITH a, toString(b.id) AS n ORDER BY 2 * r.t - a.id, n LIMIT 3 RETURN n                ; true
            RETURN r.t ORDER BY CASE WHEN r.t < s.t THEN r.t ELSE s.t END DESC, r.t LIMIT 2        ; true
            RETURN r.t ORDER BY reduce(x = 0, y IN [r, s, t] | x + y.t) DESC, r.t LIMIT 2          ; true
            RETURN r.t + s.t AS x ORDER BY x DESC                                                  ; false
            RETURN DISTINCT r.t AS x ORDER BY x DESC LIMIT 3                                       ; false
            RETURN r.t AS x, {all: sum(s.t)} AS y ORDER BY x LIMIT 2                               ; false
            WITH r AS s, s AS r ORDER BY r.t LIMIT 1 RETURN r.t                                    ; true
            RETURN r.t * s.t AS x ORDER BY x DESC LIMIT 2                                          ; false
            """)
    void runRanksOnlyWhereALimitCutsMatches(String tail, boolean prunes) {
        String query = "MATCH " + RING + " " + tail;
        assertThat(((String) explain(query, NONE, NONE).get("plan")).contains(PRUNES))
                .isEqualTo(prunes);
        assertThat(rows("run", query, NONE, ON_INDEX)).hasSameSizeAs(expected(query, NONE));
    }

    @Test
    void runPutsNullsWhereCypherDoes() {
        cypher("MATCH ()-[r:R {t: 5}]->() REMOVE r.t");
        for (String order : List.of("DESC LIMIT 8", "LIMIT 8", "DESC LIMIT 2")) {
            String query = "MATCH " + RING + " RETURN " + SUM + " AS x ORDER BY x " + order;
            assertThat(rows("run", query, NONE, ON_INDEX)).isEqualTo(expected(query, NONE));
        }
    }

    @Test
    void theBestOfCountlessMatchesComeWithoutListingThem() {
        addClique(60);
        String cycle = "(a)-[r:K]->(b)-[s:K]->(c)-[t:K]->(d)-[u:K]->(e)-[v:K]->(f)-[w:K]->(g)-[x:K]->(a)";
        String least = "reduce(m = r.t, y IN [s, t, u, v, w, x] | CASE WHEN y.t < m THEN y.t ELSE m END)";
        assertThat(scores(cycle, least, 3, ON_INDEX)).containsExactly(116L, 116L, 116L);
    }

    private static List<Object> scores(String pattern, String score, long k, Map<String, Object> config) {
        return cypher(
                        "CALL wcoj.top($pattern, $score, $k, {}, $config)",
                        Map.of("pattern", pattern, "score", score, "k", k, "config", config))
                .stream()
                .map(row -> row.get("score"))
                .toList();
    }
}
