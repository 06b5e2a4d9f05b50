package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A transaction may hold 64 MB here, and the triangle has 970,200 matches. */
class MemoryFaultsTest extends WithTriangle {
    @BeforeEach
    void joinAHundredNodes() {
        replaceGraph("UNWIND range(1, 100) AS i CREATE ({i: i})");
        cypher("MATCH (a), (b) WHERE a <> b CREATE (a)-[:R]->(b)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WITH a, b, c ORDER BY a.i RETURN count(b.i + c.i)",
                "WITH a, b, c ORDER BY a.i DESC, b.i RETURN sum(c.i)",
                "WITH a, b, c ORDER BY a.i SKIP 1 RETURN count(*)"
            })
    void whatNeo4jFinishesUnderTheLimitFinishes(String tail) {
        assertRunsAsNeo4j(MATCH + tail, NONE, NONE);
    }

    @Test
    void whatDoesNotFitEndsWithNeo4jsError() {
        String query = MATCH + "RETURN last(collect([a, b, c, a.i, b.i, c.i]))";
        assertThat(statusOf(() -> rows("run", query, NONE, ON_INDEX)))
                .isEqualTo(statusOf(() -> cypher(query)))
                .contains("Memory");
    }
}
