package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentedExamplesTest extends WithNeo4j {
    private static final Pattern EXAMPLE = Pattern.compile("```cypher\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"reference.md", "queries.md", "ranking.md"})
    void everyExampleFindsSomething(String page) throws IOException {
        cypher("""
                CREATE (a:Account {id: 7, name: 'Ann', country: 'CL'}), (b:Account {id: 8, name: 'Bo'}),
                       (c:Account {id: 9, name: 'Cy'}), (d:Account {id: 10, name: 'Di'}),
                       (a)-[:PAYS {time: 1}]->(b)-[:PAYS {time: 2}]->(c)-[:PAYS {time: 3}]->(a), (b)-[:PAYS]->(d)""");
        List<String> examples = EXAMPLE.matcher(Files.readString(Path.of("..", "docs", page)))
                .results()
                .map(example -> example.group(1))
                .toList();
        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(example -> assertThat(cypher(example)).isNotEmpty());
    }
}
