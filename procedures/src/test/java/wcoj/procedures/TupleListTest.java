package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters such as {@code [a.id, b.id] IN $pairs}. */
class TupleListTest extends WithNeo4j {
    private static final String PATH = "(a:P)-[:R]->(b)-[:R]->(c:P) WHERE ";

    @ParameterizedTest
    @ValueSource(strings = {"auto", "trie", "louds", "hash", "ring"})
    void everyEngineGivesNeo4jsRows(String engine) {
        List<Object> odd = Arrays.asList(
                List.of(0.0, 2), new long[] {1, 0}, Arrays.asList(2, null), null, 2, List.of(2), List.of("2", 1));
        Object nodes = cypher("MATCH (a {id: 0}), (c {id: 2}) RETURN [[id(a), elementId(c), 1]] AS all")
                .get(0)
                .get("all");
        Map<String, Object> parameters =
                Map.of("pairs", List.of(List.of(0, 2), List.of(2, 1), List.of(7, 7)), "odd", odd, "nodes", nodes);
        for (String filter : List.of(
                "[a.id, c.id] IN $pairs",
                "[a.id, c.id] IN $odd",
                "[a.id, b.id] IN $pairs OR c.id = 0",
                "[id(a), elementId(c), b.id] IN $nodes",
                "[a.id, a.name] IN [[0, 'Ann'], [1, 'Ann']]",
                "NOT [a.id, c.id] IN $pairs",
                "NOT [a.id, c.missing] IN $pairs",
                "NOT [a.id, c.id] IN $odd OR a.id = 0")) {
            assertMatchesNeo4j(PATH + filter, parameters, Map.of("engine", engine, "fallback", false));
        }
    }

    @Test
    void aLongListIsPartOfTheJoin() {
        cypher("UNWIND range(10, 3009) AS id CREATE (n:P {id: id})-[:T]->(n)");
        List<List<Long>> pairs = LongStream.range(10, 3010)
                .mapToObj(id -> List.of(id, 3019 - id))
                .toList();
        String pattern = "(a:P)-[:T]->(), (b:P)-[:T]->() WHERE [a.id, b.id] IN $pairs";
        Map<String, Object> parameters = Map.of("pairs", pairs);
        assertThat(explain(pattern, parameters, ON_INDEX).get("plan"))
                .asString()
                .contains("the tuples of");
        assertThat(cypher(call("count"), arguments(pattern, parameters, ON_INDEX)))
                .containsExactly(Map.of("count", 3000L));
    }
}
