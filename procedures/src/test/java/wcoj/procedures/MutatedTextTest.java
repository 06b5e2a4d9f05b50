package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.QueryExecutionException;
import wcoj.procedures.syntax.NotUnderstoodException;
import wcoj.procedures.syntax.Query;
import wcoj.procedures.syntax.Source;

/** Seeded random and mutated text gets Neo4j's own answer, or a clear error where Neo4j has none. */
class MutatedTextTest extends WithNeo4j {
    private static final long SEED = Long.getLong("wcoj.seed", 0);
    private static final int ROUNDS = Integer.getInteger("wcoj.rounds", 1);
    private static final Map<String, Object> PARAMETERS = Map.of("p", 1L, "list", List.of(0L, 2L));

    private static final List<String> QUERIES = List.of(
            "MATCH ( a : P ) - [ r : R | S ] - > ( b ) < - - ( c { id : 1 } ) RETURN count ( * ) AS n",
            "MATCH ( a ) - - ( b : P : Q ) MATCH ( b ) - [ s ] - ( ) WHERE a . id < $ p OR NOT a <> b RETURN count ( * )",
            "MATCH p = ( a ) - [ r : R * 1 .. 2 ] - > ( b ) WHERE all ( x IN r WHERE x . t > 1 ) RETURN DISTINCT a , length ( p )",
            "MATCH ( a : ! Q ) - [ r WHERE r . t <> 2 ] - > { 1 , 2 } ( b ) WHERE NOT ( b ) - - > ( a ) RETURN a . name , count ( DISTINCT b )",
            "MATCH ( a ) - - > ( b ) WHERE a . id IN $ list AND b . name STARTS WITH 'B' WITH a , count ( * ) AS n WHERE n > 0 RETURN *",
            "MATCH ( a ) - - > ( b ) WHERE EXISTS { MATCH ( b ) - - > ( c ) WHERE c . id + 1 > a . id } RETURN b . id AS i ORDER BY i DESC LIMIT 3",
            "MATCH ( a ) WHERE CASE a . id WHEN 1 THEN true ELSE a . name IS NULL END RETURN a ;");

    private static final List<String> PIECES =
            List.of(("( ) [ ] { } - < > <> = : :: | & ! % * + . .. , $ ; ' \" ` \\ // /* */"
                            + " \n a b c r p 0 2 1.5 1e 0x 'a' `a` `` \\u0027 \\u0060 é — MATCH WHERE RETURN WITH AND OR XOR NOT IN"
                            + " IS NULL AS DISTINCT count ORDER BY LIMIT SKIP OPTIONAL UNION EXISTS CASE END true NaN ALL ANY"
                            + " SHORTEST TYPED NFC USING CALL")
                    .split(" "));

    private static String mutated(Random random) {
        List<String> pieces = new ArrayList<>(
                List.of(QUERIES.get(random.nextInt(QUERIES.size())).split(" ")));
        for (int changes = random.nextInt(20) == 0 ? 40 : 1 + random.nextInt(2); changes > 0; changes--) {
            int at = random.nextInt(pieces.size());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            String old = pieces.get(at);
            switch (random.nextInt(6)) {
                case 0 -> pieces.add(at, piece);
                case 1 -> pieces.set(at, "");
                case 2 -> pieces.set(at, pieces.get(random.nextInt(pieces.size())));
                case 3 -> pieces.replaceAll(each -> each.equals(old) ? piece : each);
                case 4 -> pieces.set(at, old + piece);
                default -> pieces.set(at, piece);
            }
        }
        String text = String.join(" ", pieces);
        return random.nextBoolean() ? text : text.replaceAll(" ?(\\W) ?", "$1");
    }

    private static boolean skipsNeo4jsJudgement(String text) {
        try {
            Source source = new Source(text);
            return Query.of(source).surelyValid() && PARAMETERS.keySet().containsAll(source.parameters());
        } catch (NotUnderstoodException e) {
            return false;
        }
    }

    private static boolean isUnderstood(String text) {
        try {
            return !Query.of(new Source(text)).opening().isEmpty();
        } catch (NotUnderstoodException e) {
            return false;
        }
    }

    @Test
    void theParserFailsInOnlyOneWay() {
        Random random = new Random(SEED);
        int understood = 0;
        for (int i = 0; i < 20_000 * ROUNDS; i++) {
            understood += isUnderstood(mutated(random)) ? 1 : 0;
        }
        assertThat(understood).isBetween(1000 * ROUNDS, 19_000 * ROUNDS);
    }

    @Test
    void mutatedTextGetsNeo4jsAnswerOrAnError() {
        Random random = new Random(SEED);
        int valid = 0;
        for (int tried = 0; tried < 300 * ROUNDS; ) {
            String text = mutated(random);
            // Text that we do not understand goes to Neo4j as it is, so a sample of it will do.
            if (isUnderstood(text) || random.nextInt(10) == 0) {
                valid += agreesWithNeo4j(text) ? 1 : 0;
                tried++;
            }
        }
        assertThat(valid).isGreaterThan(30 * ROUNDS);
    }

    @Test
    void textThatWeTakeForValidIs() {
        Random random = new Random(SEED);
        for (int tried = 0; tried < 100 * ROUNDS; ) {
            String text = mutated(random);
            if (skipsNeo4jsJudgement(text)) {
                assertThat(agreesWithNeo4j(text)).as(text).isTrue();
                tried++;
            }
        }
    }

    /** Returns whether the text is valid. */
    private static boolean agreesWithNeo4j(String text) {
        Object expected = outcome(() -> expected(text, PARAMETERS));
        Object actual = outcome(() -> rows("run", text, PARAMETERS, Map.of("engine", "trie")));
        if (expected instanceof QueryExecutionException refusal) {
            // A filter that fails on some values may never meet them, depending on the plan.
            if (refusal.getStatusCode().matches(".*(SyntaxError|ParameterMissing)")) {
                assertThat(actual).as(text).isInstanceOf(QueryExecutionException.class);
            }
            assertThat(actual.toString()).as(text).doesNotContainPattern("NullPointer|ClassCast|OutOfBounds|anon_");
            return false;
        }
        assertThat(actual).as(text).isInstanceOf(List.class);
        List<Object> rows = new ArrayList<>((List<?>) actual);
        assertThat(rows).as(text).hasSameSizeAs((List<?>) expected);
        if (!text.contains("LIMIT") && !text.contains("SKIP")) {
            assertThat(rows).as(text).containsExactlyInAnyOrderElementsOf((List<?>) expected);
        }
        return true;
    }

    private static Object outcome(Supplier<List<Object>> query) {
        try {
            return query.get();
        } catch (QueryExecutionException e) {
            return e;
        }
    }
}
