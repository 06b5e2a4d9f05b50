package wcoj.benchmarks.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.benchmarks.data.Stage.Statement;

class QueryFileTest {
    @Test
    void aQuerySeesOnlyTheStatementsAndParametersBeforeIt() {
        List<Stage> stages = QueryFile.parse("""
                // A comment;
                :graph votes rating time;
                // query: first | order: a, b | bag: c | free: d
                MATCH (n)
                RETURN ';';
                :param {x: 1};
                CREATE ({x: $x});
                // query: second
                RETURN $x;
                :graph empty;
                :param {};
                // query: third
                RETURN 3;
                """);

        Statement index = new Statement("CREATE INDEX FOR (n:N) ON (n.key)", "{}");
        TimedQuery first = new TimedQuery(
                "first",
                new Statement("MATCH (n)\nRETURN ';'", "{}"),
                List.of("a", "b"),
                List.of("c"),
                List.of("d"),
                List.of());
        assertThat(stages)
                .containsExactly(
                        new Stage("votes", List.of("rating", "time"), List.of(index), List.of(first)),
                        new Stage(
                                "votes",
                                List.of("rating", "time"),
                                List.of(index, new Statement("CREATE ({x: $x})", "{x: 1}")),
                                List.of(plain("second", "RETURN $x", "{x: 1}"))),
                        new Stage("empty", List.of(), List.of(), List.of(plain("third", "RETURN 3", "{}"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"published", "variations"})
    void findsEveryQueryOfABundledFile(String name) {
        long headings = Resource.text(QueryFile.class, name + ".cypher")
                .lines()
                .filter(line -> line.startsWith("// query:"))
                .count();

        assertThat(QueryFile.bundled(name).stream().flatMap(stage -> stage.queries().stream()))
                .isNotEmpty()
                .hasSize((int) headings);
    }

    @ParameterizedTest
    @CsvSource({
        "RETURN 1;, No :graph",
        ":graph empty;~RETURN 1, No semicolon",
        ":graph empty;~CREATE ()~// query: a~RETURN 1;, No semicolon",
        ":graph empty;~// query: a | sorted: n~RETURN 1;, Expected order:"
    })
    void explainsABadFile(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QueryFile.parse(lines.replace('~', '\n')))
                .withMessageContaining(message);
    }

    private static TimedQuery plain(String name, String text, String parameters) {
        return new TimedQuery(name, new Statement(text, parameters), List.of(), List.of(), List.of(), List.of());
    }
}
