package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code strict} guards every pattern of a query, and {@code fallback: false} only the opening clause. */
class StrictTest extends WithNeo4j {
    private static final Map<String, Object> STRICT = Map.of("strict", true);
    private static final String OPENING = "MATCH " + TRIANGLE + " ";

    /** Patterns from {@code a} to {@code z} that only Neo4j matches, each with a word of the reason. */
    private static final Map<String, String> REFUSED = Map.of(
            "(a)-[:R {t: 1, t: 1}]->(z)",
            "repeats the key|Neo4j would match",
            "(a)-[:$('R')]->(z)",
            "does not support|Neo4j would match");

    static Stream<String> places() {
        return Stream.of(
                "WITH DISTINCT a MATCH %s RETURN a, z",
                "OPTIONAL MATCH %s RETURN a, z",
                "WITH a WHERE EXISTS { MATCH %s } RETURN a",
                "RETURN a, COUNT { MATCH %s } AS n",
                "RETURN sum(size(COLLECT { MATCH %s RETURN z })) AS n",
                "CALL (a) { MATCH %s RETURN count(*) AS n } RETURN a, n",
                "RETURN a UNION MATCH %s RETURN a");
    }

    static Stream<Arguments> refusedPatternsInEveryPlace() {
        return places().flatMap(place -> REFUSED.keySet().stream()
                .sorted()
                .map(pattern -> Arguments.of(OPENING + place.formatted(pattern), REFUSED.get(pattern))));
    }

    @ParameterizedTest
    @MethodSource("refusedPatternsInEveryPlace")
    void onlyStrictRefusesALaterPattern(String query, String reason) {
        assertRefused(query, STRICT, reason);
        assertRunsAsNeo4j(query, NONE, ON_INDEX);
    }

    @ParameterizedTest
    @MethodSource("places")
    void anyOtherPatternRunsInTheSamePlaces(String place) {
        for (String pattern : List.of(
                "(a)-[:R*1..2]->(z)", "(a)-[:R*]->(z)", "(a) ((x)-[:R]->(y)){2} (z)", "ALL SHORTEST (a)-[:R]->+(z)")) {
            assertRunsAsNeo4j(OPENING + place.formatted(pattern), NONE, STRICT);
        }
    }

    @Test
    void aSubqueryOnWhichTheReleasesDifferIsLeftToNeo4j() {
        String query = OPENING + "RETURN COLLECT { MATCH (a)-[:ABSENT]->() WITH count(*) AS n RETURN n } AS counts";
        assertRefused(query, STRICT, "releases of Cypher differ");
        assertRunsAsNeo4j(query, NONE, ON_INDEX);
    }

    @Test
    void bothRefuseAnOpeningPattern() {
        REFUSED.forEach((pattern, reason) -> {
            String query = "MATCH " + pattern + " RETURN z";
            assertRefused(query, STRICT, reason);
            assertRefused(query, ON_INDEX, reason);
        });
    }

    @Test
    void aSubqueryOnTheVariableOfALoopRunsUnlessTheLoopAccumulates() {
        assertRunsAsNeo4j(OPENING + "RETURN [n IN [a, b] | COUNT { (n)-[:R]->() }] AS degrees", NONE, STRICT);
        assertRunsAsNeo4j(OPENING + "RETURN any(n IN [a, b, null] WHERE (n)-[:S]->()) AS any", NONE, STRICT);
        String query = OPENING + "RETURN reduce(sum = 0, n IN [a, b] | sum + COUNT { (n)-[:R]->() }) AS degrees";
        assertRefused(query, STRICT, "reduce");
        assertRunsAsNeo4j(query, NONE, ON_INDEX);
    }

    @Test
    void strictGuardsTheFiltersOfAPattern() {
        String pattern = TRIANGLE + " WHERE EXISTS { MATCH (a)-[:$('R')]->(b) }";
        assertThatThrownBy(() -> count(pattern, STRICT)).hasMessageContainingAll("strict", "Neo4j");
        assertThat(count(pattern, ON_INDEX)).isEqualTo(12);
        assertThat(explain(pattern, NONE, STRICT)).containsEntry("engine", "host");
    }

    @Test
    void strictTakesOnlyABooleanAndNotTheHost() {
        assertThatThrownBy(() -> count(TRIANGLE, Map.of("strict", "yes")))
                .hasMessageContaining("'strict' must be true or false");
        assertThatThrownBy(() -> count(TRIANGLE, Map.of("strict", true, "engine", "host")))
                .hasMessageContaining("'engine' cannot be 'host'");
    }

    private static void assertRefused(String query, Map<String, Object> config, String reason) {
        assertThatThrownBy(() -> rows("run", query, NONE, config))
                .hasMessageContaining(config.keySet().iterator().next())
                .hasMessageFindingMatch(reason);
    }
}
