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
import org.neo4j.graphdb.Transaction;

/** What the client is told: status codes, warnings and refusals. */
class ClientFaultsTest extends WithTriangle {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "RETURN nofun(a)|SyntaxError",
                "WHERE nofun(a) RETURN count(*)|SyntaxError",
                "RETURN z|SyntaxError",
                "RETURN a.x LIMIT -1|SyntaxError",
                "WITH a MATCH (a)-->(d) RETURN b|SyntaxError",
                "CALL no.such() RETURN a|ProcedureNotFound",
                "WHERE a.x = $missing RETURN a|ParameterMissing",
                "RETURN a.x LIMIT $missing|ParameterMissing",
                "WHERE $missing IS NULL RETURN \\u0061.x|ParameterMissing",
                "WHERE a.x < 0 RETURN \\u0061.x + $missing|ParameterMissing",
                "WITH a WHERE EXISTS { (a)-->({x: $missing}) } RETURN a|ParameterMissing",
                "RETURN a.x LIMIT $negative|ArgumentError",
                "RETURN a.x SKIP $negative|ArgumentError",
                "RETURN a.x, count(*) ORDER BY a.x LIMIT $negative|ArgumentError",
                "WITH a LIMIT $negative MATCH (a)-->(d) RETURN d|ArgumentError",
                "RETURN a.x SKIP $nothing|TypeError",
                "RETURN a.x LIMIT $nothing|TypeError",
                "RETURN a.x LIMIT $real|ArgumentError",
                "RETURN 1 / (a.x - 1)|ArithmeticError",
                "RETURN sum(a.x.y)|TypeError",
                "UNWIND [a, 1] AS d MATCH (d)-->() RETURN count(*)|TypeError"
            })
    void anErrorHasNeo4jsStatusCode(String tail, String status) {
        Map<String, Object> parameters = new HashMap<>(Map.of("negative", -1L, "real", 1.5));
        parameters.put("nothing", null);
        assertFailsAsNeo4j(MATCH + tail, parameters, status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"match", "count", "explain"})
    void anInvalidPatternIsASyntaxError(String procedure) {
        assertThat(statusOf(() -> cypher(call(procedure), arguments(MATCH + "WHERE nofun(a)", NONE, NONE))))
                .isEqualTo("SyntaxError");
    }

    @Test
    void aBadScoreHasNeo4jsStatusCode() {
        Map.of("nofun(a)", "SyntaxError", "a.x + $missing", "ParameterMissing", "1 / (a.x - 1)", "ArithmeticError")
                .forEach((score, status) -> assertThat(statusOf(
                                () -> cypher("CALL wcoj.top($text, $score, 1)", Map.of("text", MATCH, "score", score))))
                        .isEqualTo(status));
    }

    @ParameterizedTest
    @CsvSource({"run,RETURN a", "match,''", "count,''"})
    void aMissingParameterSaysWhereParametersGo(String procedure, String tail) {
        String call = "CALL wcoj." + procedure + "($text)";
        // The caller has the parameter, but has not passed it on.
        Map<String, Object> parameters = Map.of("text", MATCH + "WHERE a.x = $missing " + tail, "missing", 1);
        assertThat(statusOf(() -> cypher(call, parameters))).isEqualTo("ParameterMissing");
        assertThatThrownBy(() -> cypher(call, parameters))
                .hasMessageContainingAll("missing", "second argument", "params");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MATCH (a:Acount)-[:PAY]->(b)-->(c)-->(a) WHERE a.idd = 1 RETURN count(*)|Acount PAY idd",
                "(a:Acount)-[:R]->(b)-->(c)-->(a)|Acount",
                "(a)-->(b)-->(c)-->(a) WHERE NOT (a)-[:PAY]->(c)|PAY",
                "MATCH (a:T) WITH a OPTIONAL MATCH (a)-[:PAY]->(b) RETURN b.idd|PAY idd",
                "MATCH (a)-[:PAY*]->(a) RETURN a|PAY"
            })
    void explainWarnsOfEachUnknownName(String text, String names) {
        List<String> unknown = List.of(names.split(" "));
        // The second call finds the text in the caches.
        for (int call = 0; call < 2; call++) {
            assertThat(warnings(text)).hasSameSizeAs(unknown).asString().contains(unknown);
        }
    }

    @Test
    void aWarningEndsOnceTheNameIsKnown() {
        String query = "MATCH (a:Newcomer)-[:R]->(b)-->(c)-->(a) WHERE a.x = 1 RETURN count(*)";
        assertThat(warnings(query)).hasSize(1);
        cypher("CREATE (:Newcomer)");
        assertThat(warnings(query)).isEmpty();
    }

    private static List<?> warnings(String text) {
        return (List<?>) explain(text, NONE, NONE).get("warnings");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TERMINATE TRANSACTIONS $id",
                "terminate transaction $id YIELD message RETURN message",
                "CYPHER 5 /* first */ TERMINATE TRANSACTIONS $id",
                "PROFILE TERMINATE TRANSACTIONS $id",
                "USE neo4j TERMINATE TRANSACTIONS $id",
                "TERMIN\\u0041TE TRANSACTIONS $id",
                "SHOW TRANSACTIONS YIELD transactionId AS t WHERE t = $id TERMINATE TRANSACTIONS t YIELD message RETURN message",
                "CALL wcoj.run('TERMINATE TRANSACTIONS $id', {id: $id})"
            })
    void noTransactionCanBeTerminated(String command) {
        try (Transaction other = DATABASE.beginTx()) {
            Object id = other.execute("SHOW TRANSACTIONS YIELD transactionId")
                    .next()
                    .get("transactionId");
            assertThatThrownBy(() -> rows("run", command, Map.of("id", id), NONE))
                    .hasMessageContaining("read-only");
            assertThat(other.execute("RETURN 1 AS one").next()).containsEntry("one", 1L);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE INDEX refused FOR (n:T) ON (n.x)",
                "CREATE CONSTRAINT refused FOR (n:T) REQUIRE n.x IS UNIQUE",
                "MATCH (a) CALL (a) { SET a.x = 0 } IN TRANSACTIONS",
                MATCH + "FOREACH (n IN [a] | SET n.x = 0)",
                MATCH + "RETURN a UNION MERGE (a:T {x: 0}) RETURN a"
            })
    void aCommandThatChangesAnythingIsRefused(String command) {
        assertThatThrownBy(() -> rows("run", command, NONE, NONE)).hasMessageContaining("read-only");
        assertThat(cypher("SHOW INDEXES WHERE name = 'refused'")).isEmpty();
        assertThat(cypher("MATCH (n {x: 0}) RETURN n")).isEmpty();
    }

    @Test
    void aCommandThatOnlyReadsRuns() {
        assertRunsAsNeo4j("SHOW FUNCTIONS YIELD name WHERE name = 'abs'", NONE, NONE);
        assertValues(MATCH + "WITH a AS terminate RETURN count(terminate) AS transactions", 3L);
    }
}
