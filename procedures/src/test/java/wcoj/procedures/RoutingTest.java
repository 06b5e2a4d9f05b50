package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.virtual.VirtualValues;

/** What runs where, and what {@code wcoj.explain} says about it. */
class RoutingTest extends WithNeo4j {
    private static String plan(String text, Map<String, Object> parameters) {
        return (String) explain(text, parameters, ON_INDEX).get("plan");
    }

    @Test
    void aCyclicPatternRunsOnTheIndex() {
        long before = status("indexQueries");
        assertMatchesNeo4j(TRIANGLE, NONE, NONE);
        assertThat(status("indexQueries")).isEqualTo(before + 1);
        Map<String, Object> explained =
                explain(TRIANGLE, NONE, Map.of("engine", "ring", "order", List.of("c", "a", "b")));
        assertThat(explained).containsEntry("engine", "ring").containsEntry("order", List.of("c", "a", "b"));
        assertThat((Double) explained.get("agmBound")).isGreaterThanOrEqualTo(12);
        assertThat((Double) explained.get("estimatedRows")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(a)-[:$('R')]->(b)|$('R')",
                "p = shortestPath((a {id: 0})-[:R]->(b {id: 1}))|does not support",
                "(a)-[r:R*2]->(b) MATCH (c)-[r:R*2]->(d)|is matched again"
            })
    void theRestFallsThroughWithAReason(String pattern, String reason) {
        long before = status("hostQueries");
        assertMatchesNeo4j(pattern, NONE, NONE);
        assertThat(status("hostQueries")).isEqualTo(before + 1);
        assertThat(count(pattern, NONE))
                .isEqualTo(rows("match", pattern, NONE, NONE).size());
        assertThat(explain(pattern, NONE, NONE)).containsEntry("engine", "host");
        assertThat((String) explain(pattern, NONE, NONE).get("reason")).contains(reason);
        assertThatThrownBy(() -> count(pattern, ON_INDEX)).hasMessageContainingAll("'fallback' is false", reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MATCH (a:P {id: 1}) RETURN a.name|no relationship",
                "MATCH (a:P {id: 1})-[:R]->(b) RETURN b|is small",
                "MATCH (:K)-[:K]->() RETURN count(*)|keeps this count",
                "MATCH (a)-[:K]->(b)-[:K]->(c) RETURN toString(a.id + c.id) AS id ORDER BY id LIMIT 1|needs every row",
                "MATCH (a:K) RETURN sum(COUNT { (a)-[:K]->() })|keeps this count",
                "MATCH (a:K {id: 1}) WITH a LIMIT 1 OPTIONAL MATCH (a)-[:K]->(b) RETURN b|is small",
                "MATCH (a)-[:K]->(b)-[:K]->(c) RETURN a.x LIMIT 5|few rows are wanted",
                "MATCH (a:K {id: 1})-[:K*1..9]->(b) RETURN DISTINCT b LIMIT toInteger(rand()) + 99|no constant",
                "MATCH (a:P)-[:R]->(b)-[:R]->(c)-[:R]->(a) WHERE a.id >= 0 RETURN a.id ORDER BY a.id LIMIT 1|gives the order",
                "UNWIND [1, 2] AS i RETURN i|no pattern",
                "PROFILE MATCH (a)-[:R]->(a) RETURN a|PROFILE"
            })
    void neo4jGetsWhatItRunsAsFast(String query, String reason) {
        addClique(30);
        assertThat((String) explain(query, NONE, NONE).get("reason")).contains(reason);
        assertRunsAsNeo4j(query, NONE, NONE);
    }

    @Test
    void aLargeAcyclicCountRunsOnTheIndex() {
        addClique(30);
        assertThat(explain("MATCH (a)-[:K]->(b)-[:K]->(c) RETURN count(*)", NONE, NONE)
                        .get("engine"))
                .isNotEqualTo("host");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN a.name, count(*) AS n ORDER BY n DESC, a.name SKIP 1 LIMIT 2",
                "RETURN DISTINCT a ORDER BY a.name",
                "RETURN count(DISTINCT a), count(b.name)",
                "RETURN *",
                "RETURN toUpper(a.name) AS name, sum(b.id) AS total",
                "RETURN b AS a, a.id AS id ORDER BY id",
                "WITH a.name AS name, count(*) AS n WHERE a.name <> 'Bo' RETURN *",
                "WITH DISTINCT a MATCH (a)-[:S]->(e) RETURN a, e",
                "RETURN a UNION MATCH (a:Q) RETURN a"
            })
    void countingAndSortingNeedNoNeo4j(String tail) {
        String query = "MATCH " + TRIANGLE + " " + tail;
        assertThat(plan(query, NONE)).doesNotContain("Neo4j");
        assertRunsAsNeo4j(query, NONE, ON_INDEX);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN stDev(a.id) > 0 AS spread",
                "RETURN b AS a, a.id AS id ORDER BY a.id",
                "RETURN normalize(a.name, NFC) AS name",
                "WITH DISTINCT a MATCH (a)-[:$('S')]->(e) RETURN a, e",
                "CALL (a) { MATCH (a)-->(x) RETURN count(x) AS n } RETURN a {.name, n}",
                "CALL wcoj.count('(x)-[:R]->(y) WHERE x = $a', {a: a}, {fallback: false}) YIELD count RETURN a, count"
            })
    void neo4jRunsTheRestOnTheIndexsRows(String tail) {
        String query = "MATCH " + TRIANGLE + " " + tail;
        assertThat(plan(query, NONE)).contains("Neo4j: ", "Index: join");
        assertRunsAsNeo4j(query, NONE, ON_INDEX);
    }

    @Test
    void onlyTheUnknownFilterIsLeftToNeo4j() {
        String pattern = TRIANGLE + " WHERE a.id < 3 AND a.name =~ '[AB].*' AND NOT (c)-[:S]->()";
        assertThat(plan(pattern, NONE)).contains("Neo4j: filter a.name =~ '[AB].*'\n");
        assertMatchesNeo4j(pattern, NONE, ON_INDEX);
    }

    @Test
    void aResidualOnOneVariableComesBeforeALargeJoin() {
        addClique(12);
        String pattern =
                "(a:K)-[r:K]->(b)-[:K]->(c)-[:K]->(a) WHERE toString(a.id) ENDS WITH '2' AND sign(r.t % 2) = 0";
        assertThat(plan(pattern, NONE)).contains("Restrict a by Neo4j's filter").doesNotContain("Neo4j: filter");
        assertMatchesNeo4j(pattern, NONE, ON_INDEX);
    }

    @Test
    void aResidualOnOneStepComesBeforeALargeJoin() {
        addClique(8);
        for (String head : List.of("->", "-")) {
            String pattern = "(a)-[r:K]" + head + "(b)-[:K]->(c)-[:K]->(d)-[:K]->(a) WHERE toString(a.id - b.id) = '6'";
            assertThat(plan(pattern, NONE)).contains("Restrict r by Neo4j's filter");
            assertMatchesNeo4j(pattern, NONE, ON_INDEX);
        }
    }

    @Test
    void explainingRunsNoFilter() {
        addClique(12);
        String pattern = "(a:K)-[:K]->(b)-[:K]->(c)-[:K]->(a) WHERE sign(1 / (a.id - 3)) = 1";
        assertThat(plan(pattern, NONE)).contains("Restrict a by Neo4j's filter");
        assertThatThrownBy(() -> count(pattern, ON_INDEX)).hasMessageContaining("by zero");
    }

    @Test
    void neo4jRunsTheClausesBeforeAPatternThatGains() {
        String query = "MATCH (:P {id: 2})-[r:R*2]->() MATCH ()-[r*2]->(a) WITH DISTINCT a MATCH " + TRIANGLE
                + " RETURN a, count(*) AS n";
        assertThat((String) explain(query, NONE, NONE).get("plan"))
                .contains("Neo4j: MATCH (:P {id: 2})", "Index: join from each input row's a");
        assertRunsAsNeo4j(query, NONE, NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a:P {id: $id}) %s",
                "MATCH (a:P {id: $id}) WITH a LIMIT 1 %s",
                "UNWIND [$id] AS id MATCH (a:P {id: id}) WITH a %s"
            })
    void aHubIsWorthTheIndexWhereALeafIsNot(String start) {
        cypher("UNWIND range(100, 2099) AS id CREATE (:P {id: id})");
        cypher("MATCH (hub:P {id: 100}), (n:P) WHERE 100 < n.id <= 200 CREATE (hub)-[:H]->(n), (n)-[:G]->(hub)");
        String query = start.formatted("MATCH (a)-[:H]->()-[:G]->()-[:H]->(z) RETURN count(z)");
        assertThat(explain(query, Map.of("id", 100), NONE).get("engine")).isNotEqualTo("host");
        assertThat(explain(query, Map.of("id", 2000), NONE)).containsEntry("engine", "host");
    }

    @Test
    void aConstantThatNeo4jNeverReachesMayFail() {
        assertMatchesNeo4j(TRIANGLE + " WHERE $day = '' OR a.day > date($day)", Map.of("day", ""), NONE);
    }

    @Test
    void arithmeticFailsOnlyOnWholeMatches() {
        cypher("MATCH (e {id: 4}) CREATE (e)-[:R]->({id: 'text'})");
        assertMatchesNeo4j(TRIANGLE + " WHERE a.id - 1 < b.id", NONE, Map.of("engine", "trie"));
        assertThatThrownBy(() -> count(TRIANGLE + " WHERE a.name - 1 < b.id", ON_INDEX))
                .hasMessageContaining("subtract");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.id = $key",
                "a.id IN [$key, 'none', null]",
                "a.id > 1",
                "a = $node",
                "a IN [$node]",
                "id(a) = $id",
                "id(a) IN [toFloat($id), -1, 'x']",
                "elementId(a) = $elementId",
                "r.t = 3"
            })
    void anchorsStartFromOneNode(String condition) {
        Map<String, Object> parameters =
                new HashMap<>(cypher("MATCH (n:P {id: 2}) RETURN n.id AS key, id(n) AS id, elementId(n) AS elementId")
                        .get(0));
        parameters.put("node", VirtualValues.node((Long) parameters.get("id")));
        String pattern = "(a:P)-[r:R]->(b)-[:R]->(c)-[:R]->(a) WHERE " + condition;
        assertThat(plan(pattern, parameters)).contains("Restrict a ");
        assertMatchesNeo4j(pattern, parameters, ON_INDEX);
    }

    @Test
    void optionsOfTheQueryAreKept() {
        assertRunsAsNeo4j("CYPHER 5 runtime=interpreted MATCH " + TRIANGLE + " RETURN a.id + 1", NONE, ON_INDEX);
        assertThat(rows("run", "EXPLAIN MATCH (a) RETURN a", NONE, NONE)).isEmpty();
    }
}
