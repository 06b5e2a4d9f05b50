package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The module's tests run under a small heap: see its pom. */
class BadInputTest extends WithNeo4j {
    private static AbstractThrowableAssert<?, ?> failure(String procedure, String text, Map<String, Object> config) {
        return assertThatThrownBy(() -> cypher(call(procedure), arguments(text, NONE, config)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"match", "count", "explain"})
    void invalidPatternsAreLocatedInTheCallersText(String procedure) {
        failure(procedure, "(a)-[:R]->(b) WHERE z.x = 1", NONE)
                .hasMessageContaining("Variable `z` not defined (line 1, column 21 (offset: 20))")
                .hasMessageContaining("\"(a)-[:R]->(b) WHERE z.x = 1\"\n" + " ".repeat(21) + "^");
        failure(procedure, "MATCH (a)\r\n  -[:R]->(b,", NONE).hasMessageContaining("(line 2, column 12 (offset: 22))");
        failure(procedure, "(a)-[:R]->", NONE)
                .hasMessageContaining("the pattern is incomplete")
                .hasMessageContaining("(line 1, column 11 (offset: 10))");
        failure(procedure, "", NONE).hasMessageContaining("(line 1, column 1 (offset: 0))");
    }

    @Test
    void invalidQueriesAreLocatedInTheCallersText() {
        failure("run", "MATCH (a)\nRETURN b", NONE).hasMessageContaining("(line 2, column 8 (offset: 17))");
        failure("run", "CYPHER runtime=slotted MATCH (a) RETURN b", NONE).hasMessageContaining("line 1, column 41");
        failure("run", "MATCH (a)-[:R]->(b)", NONE).hasMessageContaining("line 1, column 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a)-[a]->(b)",
                "(a:P:Q), (b:P|Q)",
                "(a)-[:R:S]->(b)",
                "(a)-[r:R|:S]->(b)",
                "(a)-[:!R*1..2]->(b)",
                "(a)-[:R]->{2,1}(b)",
                "(a)-[*1..2]->(b)-->{1,2}(c)",
                "(a)-->(b) WHERE (a)-->(c)",
                "(a)-->(b) WHERE a.id IN 1",
                "(a $props)-->(b)",
                "(a) RETURN a",
                "(a) RETURN a UNION MATCH (a)",
                "(a) RETURN 1 AS count UNION MATCH (a)",
                "(a); MATCH (b)"
            })
    void whatNeo4jRefusesIsRefused(String pattern) {
        for (String procedure : List.of("match", "count")) {
            failure(procedure, pattern, ON_INDEX).hasMessageContaining("(line 1, column ");
        }
    }

    @Test
    void aParameterOfTheWrongTypeIsRefusedAlsoAfterOneOfTheRightType() {
        String pattern = TRIANGLE + " WHERE a.id IN $ids";
        assertMatchesNeo4j(pattern, Map.of("ids", List.of(0)), ON_INDEX);
        assertThatThrownBy(() -> rows("match", pattern, Map.of("ids", "0"), ON_INDEX))
                .hasMessageContaining("Type mismatch");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TRIANGLE + " WHERE a.id = $who",
                "(a:Unknown {id: $who})",
                "shortestPath((a {id: $who})-[*]->(b))"
            })
    void aMissingParameterIsNamed(String pattern) {
        failure("match", pattern, NONE).hasMessageContaining("Expected parameter(s): who");
    }

    @Test
    void anUnknownKeyNamesTheNearest() {
        failure("match", TRIANGLE, Map.of("fallbak", false))
                .hasMessageContainingAll("'fallbak'", "nearest known key is 'fallback'", "true or false", "matchMode");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{engine: 'warp'}|'louds', 'hash', 'ring', 'qdag' or 'host', but is 'warp'",
                "{fallback: 'no'}|'fallback' must be true or false",
                "{limit: -1}|'limit' must be an integer of 0 or more",
                "{limit: 1.5}|'limit' must be an integer of 0 or more",
                "{concurrency: 0}|'concurrency' must be an integer from 1",
                "{matchMode: 1}|'matchMode' must be 'differentRelationships'",
                "{unique: 1}|'unique' must be true or false",
                "{order: ['a', 'a']}|'order' must be a list of different node variables",
                "{order: ['z']}|'order' names 'z', which is not a node variable of the pattern. These are: a, b, c",
                "{partition: {index: 2, of: 2}}|'partition' must be a map {index, of}",
                "{partition: {index: 0}}|'partition' must be a map {index, of}",
                "{engine: 'host', fallback: false}|'engine' cannot be 'host' when 'fallback' is false"
            })
    void aBadValueNamesWhatIsAllowed(String config, String message) {
        assertThatThrownBy(() -> cypher("CALL wcoj.count($text, {}, " + config + ")", Map.of("text", TRIANGLE)))
                .hasMessageContaining(message);
    }

    @Test
    void nullsAreNoMaps() {
        assertThat(cypher("CALL wcoj.count($text, null, null)", Map.of("text", TRIANGLE)))
                .containsExactly(Map.of("count", 12L));
        assertThatThrownBy(() -> cypher("CALL wcoj.match(null)")).hasMessageContaining("must not be null");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "match|(a) DETACH DELETE a",
                "count|(a:Unknown) SET a.x = 1",
                "run|MATCH (a)-[:R]->(b) WITH a CALL { WITH a CREATE (a)-[:New]->() } RETURN a",
                "run|PROFILE CREATE (:New)",
                "run|CALL db.createLabel('New')",
                "run|DROP INDEX missing IF EXISTS",
                "explain|MATCH (a) SET a.x = 1 RETURN a"
            })
    void writesAreRefused(String procedure, String text) {
        failure(procedure, text, NONE).hasMessageContaining("read-only");
        assertThat(cypher("MATCH (n) RETURN count(n) AS n, count(n.x) AS x")).containsExactly(Map.of("n", 5L, "x", 0L));
    }

    @Test
    void longTextIsRefused() {
        String longest = TRIANGLE + " ".repeat(64 * 1024 - TRIANGLE.length());
        assertThat(count(longest, ON_INDEX)).isEqualTo(12);
        failure("count", longest + " ", NONE).hasMessageContaining("64 KiB");
        failure("run", "RETURN '" + "é".repeat(40_000) + "'", NONE).hasMessageContaining("64 KiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "NOT ", "- ", "{a: ", "CASE WHEN ", "NOT (", "size("})
    void deepTextIsRefused(String opening) {
        failure("match", "(a) WHERE " + opening.repeat(101), NONE).hasMessageContaining("limit of 100");
    }

    @Test
    void textAtTheLimitOfDepthRuns() {
        assertThat(count(TRIANGLE + " WHERE " + "(".repeat(100) + "a.id = 0" + ")".repeat(100), ON_INDEX))
                .isEqualTo(4);
        assertThat(count(TRIANGLE + " WHERE a.id < 9" + " AND NOT a.id = -1".repeat(2000), ON_INDEX))
                .isEqualTo(12);
    }

    @Test
    void conditionsThatUnrollWithoutEndAreLeftToNeo4j() {
        String nested = "all(i IN range(0, size(r) + 90) WHERE ".repeat(6) + "a.id >= 0" + ")".repeat(6);
        assertThat(count("(a:Unknown)-[r*1..4]->() WHERE " + nested, ON_INDEX)).isZero();
    }

    @Test
    void neo4jRunsWhatHasTooManyVariables() {
        cypher("CREATE (:Chain)" + "-[:Next]->()".repeat(32));
        assertThat(count("(:Chain)-[:Next*31]->()", ON_INDEX)).isEqualTo(1);
        assertThat(count("(:Chain)-[:Next*32]->()", ON_INDEX)).isEqualTo(1);
        failure("count", "(a:Chain)" + "-[:Next]->()".repeat(32), ON_INDEX)
                .hasMessageContaining("over 32 node variables");
        failure("count", "(a)" + "-[:Next]->(a)".repeat(65), ON_INDEX).hasMessageContaining("64 relationships");
    }

    @Test
    void unknownLabelsAndTypesMatchNothingUntilTheyExist() {
        String pattern = "(a:Late)-[:LATE]->(b) WHERE a.late IS NOT NULL";
        assertThat(count(pattern, ON_INDEX)).isZero();
        cypher("CREATE (:Late {late: 1})-[:LATE]->()");
        assertThat(count(pattern, ON_INDEX)).isEqualTo(1);
    }

    @Test
    void aCountPast64BitsIsAnError() {
        addClique(20);
        String star = IntStream.range(0, 16).mapToObj(i -> "(hub)-[:K]->()").collect(Collectors.joining(" MATCH "));
        failure("count", star, ON_INDEX).hasMessageContaining("64 bits");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match " + TRIANGLE + " where a.id is not null",
                "(`a`)-[:`R`]->(b)-[:R]->(c)-[:R]->(a)",
                "/* ) */ (a)-[:R]->(b) // ' `\n-[:R]->(c)-[:R]->(a) // the end",
                "(ñ)-[:R]->(节点)-[:R]->(c)-[:R]->(ñ)",
                "(a)-[:R]->(b),\r\n\t(b) - [ : R ] -> (c)\r\nMATCH (c)-[:R]->(a)\r\nWHERE a <> b",
                TRIANGLE + " ; // done"
            })
    void untidyTextGivesTheSame(String pattern) {
        assertThat(count(pattern, ON_INDEX)).isEqualTo(12);
        assertThat(count(pattern, ON_HOST)).isEqualTo(12);
        assertThat(rows("match", pattern, NONE, ON_INDEX))
                .containsExactlyInAnyOrderElementsOf(rows("match", pattern, NONE, ON_HOST));
    }
}
