package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.memory.MemoryLimitExceededException;

/** Each test starts from one triangle with {@code x} = 1, 2 and 3. */
abstract class WithTriangle extends WithNeo4j {
    static final String MATCH = "MATCH (a)-->(b)-->(c)-->(a) ";
    static final List<Map<String, Object>> CONFIGS = List.of(NONE, Map.of("engine", "trie"), Map.of("engine", "ring"));

    @BeforeEach
    void resetToTriangle() {
        replaceGraph("CREATE (a:T {x: 1})-[:R]->(:T {x: 2})-[:R]->(:T {x: 3})-[:R]->(a)");
    }

    static void replaceGraph(String create) {
        cypher("MATCH (n) DETACH DELETE n");
        cypher(create);
    }

    /** The last word of the status code, or {@code success}. */
    static String statusOf(Supplier<?> query) {
        try {
            query.get();
            return "success";
        } catch (QueryExecutionException e) {
            return e.getStatusCode().replaceAll(".*\\.", "");
        } catch (MemoryLimitExceededException e) {
            // The embedded API lets this one through as it is.
            return e.status().toString();
        }
    }

    static void assertFailsAsNeo4j(String query, Map<String, Object> parameters, String status) {
        assertThat(statusOf(() -> cypher(query, parameters))).as("Neo4j").isEqualTo(status);
        for (Map<String, Object> config : CONFIGS) {
            assertThat(statusOf(() -> rows("run", query, parameters, config)))
                    .as("%s with %s", query, config)
                    .isEqualTo(status);
        }
    }

    /** The query has one column, and must give these values in this order, in plain Cypher too. */
    static void assertValues(String query, Object... values) {
        assertThat(onlyColumn(expected(query, NONE))).as("Neo4j").containsExactly(values);
        for (Map<String, Object> config : CONFIGS) {
            assertThat(onlyColumn(rows("run", query, NONE, config)))
                    .as("%s with %s", query, config)
                    .containsExactly(values);
        }
    }

    private static List<Object> onlyColumn(List<Object> rows) {
        return rows.stream()
                .<Object>flatMap(row -> ((Map<?, ?>) row).values().stream())
                .toList();
    }
}
