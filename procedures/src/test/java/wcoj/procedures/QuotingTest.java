package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and values stay text in every query that we write: handovers, filters before the join, and rewritten patterns. */
class QuotingTest extends WithNeo4j {
    @ParameterizedTest
    @ValueSource(strings = {"x`) DETACH DELETE a //", "it's \"so\"", "RETURN", "a\\", "$p /* \n", "anon_0"})
    void namesAndValuesStayText(String text) {
        String name = "`" + text.replace("`", "``") + "`";
        Map<String, Object> parameters = Map.of(text, text);
        cypher("MATCH (a:P) SET a:§, a.§ = $§ CREATE (a)-[:§]->(a)".replace("§", name), parameters);
        String pattern = "(§:§ {§: $§})-[:§]->(§)-[:R*1..2]->(b) WHERE size(§.§) + size(b.name) > 0 AND size(§.§) > 0"
                .replace("§", name);
        String query = "MATCH " + pattern + " WITH §, count(*) AS n RETURN §.§, n".replace("§", name);
        assertMatchesNeo4j(pattern, parameters, ON_INDEX);
        assertRunsAsNeo4j(query, parameters, ON_INDEX);
        assertRunsAsNeo4j(query, parameters, Map.of("engine", "host", "partition", Map.of("index", 0, "of", 1)));
        assertThat(rows("match", pattern, parameters, Map.of("engine", "host", "matchMode", "repeatableElements")))
                .hasSameElementsAs(rows("match", pattern, parameters, Map.of("matchMode", "repeatableElements")));
    }

    @Test
    void keywordsServeAsNames() {
        cypher("CREATE (:MATCH {where: 1})-[:RETURN]->(:WITH {limit: 'a RETURN b'})");
        assertRunsAsNeo4j(
                "MATCH (match:MATCH)-[return:RETURN]->(order:WITH) WHERE match.where = 1 AND order.limit = 'a RETURN b'"
                        + " RETURN match, return, order.limit AS as ORDER BY as",
                NONE,
                ON_INDEX);
    }

    @Test
    void unicodeEscapesAreNeo4jsToRead() {
        for (String condition : List.of(
                "a.name = 'Ann\\u0027 OR a.name = \\u0027Bo'",
                "a.`name\\u0060 = 'Bo'",
                "true // \\u000A AND a.id = 1")) {
            assertMatchesNeo4j(TRIANGLE + " WHERE " + condition, NONE, NONE);
        }
        assertMatchesNeo4j(TRIANGLE + " WHERE a.name = '\\u0041nn' OR a.name = 'it\\'s'", NONE, ON_INDEX);
    }
}
