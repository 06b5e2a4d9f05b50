package wcoj.procedures.plain;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
                    MATCH (a {id: 7.5})-[*2..3]->(b1) LIMIT 9 | MATCH(#0{id:?})-[*2..3]->(#1)LIMIT9| false | true
                    MATCH (a) /* ( */ <-- (b) //WCOJ:off      | MATCH(#0)<--(#1)                   | true  | true
                    RETURN 'it\\'s // wcoj: off', "(a)--(b)"   | RETURN?,?                          | false | false
                    RETURN `a // wcoj: off` // wcoj: offer    | RETURN`a // wcoj: off`             | false | false
                    MATCH (a:a) RETURN a.a AS b ORDER BY b    | MATCH(#0:a)RETURN#0.aAS#1ORDERBY#1 | false | false
                    RETURN 'open \\                            | RETURN?                            | false | false
                    """)
    void readsInOnePass(String text, String shape, boolean optsOut, boolean mayHaveRelationship) {
        assertThat(Outline.of(text)).isEqualTo(new Outline(shape, optsOut));
        assertThat(Outline.of(text).mayHaveRelationship()).isEqualTo(mayHaveRelationship);
    }
}
