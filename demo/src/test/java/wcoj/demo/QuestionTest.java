package wcoj.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuestionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            true  | match (a)-->(a) return a
            true  | MATCH (a {name: 'x)'}) RETURN*
            false | MATCH (a {name: ') RETURN'})-->(return) // RETURN a
            false | (a) WHERE a.return = 1 AND EXISTS { MATCH (a)-->(b) RETURN b }
            """)
    void tellsAQueryFromAPattern(boolean query, String text) {
        assertThat(new Question(text).isQuery()).isEqualTo(query);
    }

    @Test
    void namesOnlyThePathsThatHaveNoName() {
        assertThat(new Question("(a)-->(b), p = (b)-->(c),(c)-->(a) WITH a, (1) AS one").withNamedPaths())
                .isEqualTo(" `path 0` = (a)-->(b), p = (b)-->(c), `path 25` = (c)-->(a) WITH a, (1) AS one");
    }

    @Test
    void seesWhichPropertiesAreRead() {
        Question question = new Question("()-[r {a: 1}]->(e) WHERE r.b = 'r.f' AND r.`c` = r['d'] AND r.gg");
        assertThat(List.of("a", "b", "c", "d", "e", "f", "g"))
                .filteredOn(question::reads)
                .containsExactly("a", "b", "c", "d");
    }
}
