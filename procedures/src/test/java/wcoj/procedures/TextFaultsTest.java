package wcoj.procedures;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that a second parser is likely to read in another way than Neo4j. */
class TextFaultsTest extends WithTriangle {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHERE (a.x = 1] RETURN count(*)",
                "WHERE (a.x = 1} RETURN count(*)",
                "WHERE a.x IN [1, 2) RETURN count(*)",
                "WHERE EXISTS { (a)-->() ) RETURN count(*)",
                "MATCH (a)-[r)->(b) RETURN count(*)",
                "MATCH (a {x: 1]) RETURN count(*)",
                "RETURN count(*}",
                "RETURN count[*)",
                "RETURN id(a]",
                "RETURN count(*);;",
                "RETURN count(*); RETURN 1",
                "; RETURN count(*)",
                "RETURN count(*),",
                "RETURN count(*) /* open",
                "RETURN a AS b, c AS b",
                "WHERE a.x = 01 RETURN count(*)",
                "WHERE a.x = 9223372036854775808 RETURN count(*)",
                "WHERE a.x = s'1' RETURN count(*)"
            })
    void whatNeo4jRefusesIsASyntaxError(String tail) {
        assertFailsAsNeo4j(MATCH + tail, NONE, "SyntaxError");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "in",
                "as",
                "is",
                "and",
                "or",
                "xor",
                "contains",
                "starts",
                "end",
                "then",
                "order",
                "by",
                "limit",
                "skip",
                "match",
                "with",
                "return",
                "union",
                "call",
                "count",
                "exists",
                "all",
                "desc",
                "optional",
                "row"
            })
    void aKeywordMayNameAVariable(String keyword) {
        String match = "MATCH (a)-->(%1$s)-->(c)-->(a) ";
        for (String tail : new String[] {
            "WITH a WHERE %1$s.x = 1 RETURN a.x",
            "WHERE %1$s.x = 1 RETURN a.x",
            "WHERE toString(%1$s.x) = '1' RETURN a.x",
            "RETURN a.x ORDER BY %1$s.x LIMIT 1"
        }) {
            assertValues((match + tail).formatted(keyword), 3L);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RETURN a.x AS `\\u0061non_1`",
                "RETURN a.x AS \\u0061non_1",
                "RETURN a.x AS anon_0, b.x AS anon_1",
                "RETURN a.x AS `a\\u0060\\u0060b`",
                "RETURN \\u0061.x",
                "RETURN a.\\u0078, count(*)",
                "RETURN `a`.`x`, b /* b */ . x",
                "WHERE `\\u0062`.x = 1 RETURN a.x",
                "WITH a WHERE toString(\\u0062.x) = '1' RETURN a.x",
                "// \\u000a WHERE a.x = 1\n RETURN a.x",
                "RETURN 'a\\u0027 + \\u0027b' AS text, a.x",
                "RETURN count(*);"
            })
    void escapesAndOddNamesGiveNeo4jsColumns(String tail) {
        CONFIGS.forEach(config -> assertRunsAsNeo4j(MATCH + tail, NONE, config));
    }
}
