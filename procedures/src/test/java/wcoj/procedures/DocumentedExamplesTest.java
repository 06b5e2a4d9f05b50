package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Each example of the manual finds something, and each call in it gives what plain Cypher gives. */
class DocumentedExamplesTest extends WithNeo4j {
    private static final Pattern EXAMPLE = Pattern.compile("```cypher\n(.*?)```", Pattern.DOTALL);

    /** The procedure and its arguments, which hold parentheses only inside strings. */
    private static final Pattern CALL =
            Pattern.compile("CALL wcoj\\.(match|count|run|top)\\(((?:'[^']*'|\"[^\"]*\"|[^'\"()])*)\\)");

    @ParameterizedTest
    @ValueSource(strings = {"reference.md", "queries.md", "paths.md", "ranking.md"})
    void everyExampleGivesNeo4jsAnswer(String page) throws IOException {
        cypher("""
                CREATE (a:Account {id: 7, name: 'Ann', country: 'CL'}), (b:Account {id: 8, name: 'Bo'}),
                       (c:Account {id: 9, name: 'Cy'}), (d:Account {id: 10, name: 'Di'}),
                       (a)-[:PAYS {time: 1}]->(b)-[:PAYS {time: 2}]->(c)-[:PAYS {time: 3}]->(a), (b)-[:PAYS]->(d),
                       (c)-[:PAYS]->(d)""");
        assertThat(examples(page)).isNotEmpty().allSatisfy(DocumentedExamplesTest::check);
    }

    /** The recipes create their own graphs. Their indexes would outlast the test, and change no answer. */
    @Test
    void everyRecipeGivesNeo4jsAnswer() throws IOException {
        List<String> examples = examples("recipes.md");
        examples.stream().filter(example -> example.startsWith("CREATE (")).forEach(WithNeo4j::cypher);
        assertThat(examples)
                .filteredOn(example -> !example.startsWith("CREATE "))
                .isNotEmpty()
                .allSatisfy(DocumentedExamplesTest::check);
    }

    private static List<String> examples(String page) throws IOException {
        return EXAMPLE.matcher(Files.readString(Path.of("..", "docs", page)))
                .results()
                .map(example -> example.group(1))
                .toList();
    }

    private static void check(String example) {
        assertThat(cypher(example)).isNotEmpty();
        Matcher call = CALL.matcher(example);
        if (!call.find()) {
            assertThat(example).doesNotContainPattern("wcoj\\.(match|count|run|top)");
            return;
        }
        // Neo4j evaluates the arguments, once for each row of the clauses before the call.
        String arguments = example.substring(0, call.start()) + "RETURN [" + call.group(2) + "] AS arguments";
        try (Transaction keepsNodesUsable = DATABASE.beginTx()) {
            int rows = keepsNodesUsable.execute(arguments).stream()
                    .mapToInt(row -> checkCall(call.group(1), (List<?>) row.get("arguments")))
                    .sum();
            assertThat(rows).as("Neo4j's rows").isPositive();
        }
    }

    /** Returns the number of Neo4j's rows. */
    private static int checkCall(String procedure, List<?> arguments) {
        String text = (String) arguments.get(0);
        int firstMap = procedure.equals("top") ? 3 : 1;
        Map<String, Object> parameters = mapAt(arguments, firstMap);
        Map<String, Object> config = mapAt(arguments, firstMap + 1);
        String match = text.strip().matches("(?s)(OPTIONAL )?MATCH\\b.*") ? text : "MATCH " + text;
        String plain = switch (procedure) {
            case "run" -> text;
            case "top" ->
                "%s WITH %s AS score WHERE score IS NOT NULL RETURN score ORDER BY score %s LIMIT %s"
                        .formatted(match, arguments.get(1), isSet(config, "ascending") ? "" : "DESC", arguments.get(2));
            default -> match + " RETURN *";
        };
        List<Object> all = expected(plain, parameters);
        // No example has parallel relationships, so the rotations of a ring are the rows with the same values.
        int wanted = isSet(config, "unique")
                ? (int) all.stream()
                        .map(row -> Set.copyOf(((Map<?, ?>) row).values()))
                        .distinct()
                        .count()
                : all.size();
        if (procedure.equals("count")) {
            assertThat(cypher(call("count"), arguments(text, parameters, config)))
                    .containsExactly(Map.of("count", (long) wanted));
        } else if (procedure.equals("top")) {
            String top = "CALL wcoj.top($a[0], $a[1], $a[2], $params, $config) YIELD score RETURN score";
            assertThat(expected(top, Map.of("a", arguments, "params", parameters, "config", config)))
                    .isEqualTo(all.subList(0, wanted));
        } else {
            List<Object> rows = rows(procedure, text, parameters, config);
            assertThat(rows).hasSize(wanted).isSubsetOf(all);
            if (wanted == all.size()) {
                assertThat(rows).containsExactlyInAnyOrderElementsOf(all);
            }
        }
        return all.size();
    }

    private static boolean isSet(Map<String, Object> config, String key) {
        return Boolean.TRUE.equals(config.get(key));
    }

    private static Map<String, Object> mapAt(List<?> arguments, int index) {
        Map<String, Object> map = new HashMap<>();
        if (index < arguments.size()) {
            ((Map<?, ?>) arguments.get(index)).forEach((key, value) -> map.put((String) key, value));
        }
        return map;
    }
}
