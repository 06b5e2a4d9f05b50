package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Valid queries for the graph of {@link TextOracle}, changed token by token. No token can make a query write. */
final class MutatedText {
    private static final String TRIANGLE = "MATCH (a)-->(b)-->(c)-->(a) ";

    /** The last few are valid only in Cypher 25. */
    private static final List<String> QUERIES = List.of(
            TRIANGLE + "WHERE (a.n = 1) RETURN count(*)",
            TRIANGLE + "WITH a WHERE b.n = 1 RETURN a.n AS anon_1",
            TRIANGLE + "RETURN a.s + 'x', [b.n, 2][0], c {.s, k: a.n}",
            TRIANGLE + "WHERE a.s STARTS WITH 'a' OR b.s =~ \"b.*\" RETURN DISTINCT a.s, `b`.`n`;",
            TRIANGLE + "WHERE a.n IS :: INTEGER AND b.n IN [1, 2.0, -1e0, 0x2] RETURN *",
            "MATCH (a:A)-[r:R|S]->(b)<--(c {uid: 1}) RETURN count(*) AS n",
            "MATCH (a)--(b:A:B) MATCH (b)-[s]-() WHERE a.n < $two OR NOT a <> b RETURN count(*)",
            "MATCH p = (a)-[r:R*1..2]->(b) WHERE all(x IN r WHERE x.t > 1) RETURN DISTINCT a, length(p)",
            "MATCH (a:!B)-[r WHERE r.t <> 2]->{1,2}(b) WHERE NOT (b)-->(a) RETURN a.s, count(DISTINCT b)",
            "MATCH (a)-->(b) WHERE a.uid IN $uids AND b.s CONTAINS 'b' WITH a, count(*) AS n WHERE n > 0 RETURN *",
            "MATCH (a)-->(b) WHERE EXISTS { MATCH (b)-->(c) WHERE c.n + 1 > a.n } RETURN b.n AS i ORDER BY i LIMIT 3",
            "MATCH (a)-->(b) WHERE CASE a.n WHEN 1 THEN true ELSE b.s IS NULL END RETURN a",
            "UNWIND [1, 2] AS i MATCH (a {uid: i}) OPTIONAL MATCH (a)-[:S]->(b) RETURN i, b",
            "MATCH (a:A) CALL (a) { MATCH (a)-->(b) RETURN max(b.n) AS m } RETURN a, m, [(a)<--(c) | c.n] AS l",
            "MATCH (a)-[:R]->(b) RETURN a UNION MATCH (a:B)--(b) USING SCAN a:B RETURN a",
            TRIANGLE + "RETURN s\"v{a.n}\" AS v, s'{COUNT { (a)-->() }}' AS n",
            TRIANGLE + "LET x = a.n + 1 FILTER x > b.n RETURN ALL x, c",
            TRIANGLE + "RETURN a, b NEXT MATCH (a)--(d) RETURN b, d",
            "MATCH REPEATABLE ELEMENTS (a)--(b)--(a) RETURN count(*)",
            "WHEN $two = 2 THEN " + TRIANGLE + "RETURN a ELSE { MATCH (a)-->(a) RETURN a }");

    private static final Pattern TOKEN =
            Pattern.compile("\\s*(?:'[^']*'|\"[^\"]*\"|`[^`]*`|\\w+|<>|<=|>=|\\.\\.|::|\\S)");
    private static final Pattern NAME = Pattern.compile("\\s*[a-z]");

    private static final List<String> BRACKETS = words("( ) [ ] { }");
    private static final List<String> PUNCTUATION =
            words("- < > <> != = =~ : :: | || & ! % * + ^ / . .. , $ ; ;; ' \" ` \\ // /* */ /**/ \n \u00a0 — ⟩ @ # ?");
    private static final List<String> OPERANDS =
            words("a b c r 0 2 1.5 1e 0x 0o7 1_0 01 .5 9223372036854775808 'a' '\\u0027'"
                    + " '\\q' `a` `` `a``b` é $two $missing $0 $`two` anon_0 s'{a.n}' s\"{b}\" a.n count(*)");
    private static final List<String> KEYWORDS = words(
            "MATCH WHERE RETURN WITH AND OR XOR NOT IN IS NULL AS DISTINCT count"
                    + " ORDER BY LIMIT SKIP OFFSET OPTIONAL UNION EXISTS COLLECT CASE WHEN THEN ELSE END true NaN Inf ALL ANY"
                    + " SHORTEST TYPED NFC USING CALL UNWIND YIELD FINISH FILTER LET NEXT CONTAINS STARTS DESC in end where");
    private static final List<String> PREFIXES = words("s S r b f u $ _");

    private final Dice dice;
    private final List<String> tokens;

    private MutatedText(long seed) {
        dice = new Dice(seed);
        tokens = new ArrayList<>(TOKEN.matcher(dice.oneIn(6) ? multiPart() : dice.pick(QUERIES))
                .results()
                .map(MatchResult::group)
                .toList());
    }

    static String of(long seed) {
        MutatedText text = new MutatedText(seed);
        for (int left = text.dice.pick(List.of(1, 1, 1, 1, 2, 3)); left > 0; left--) {
            text.mutate();
        }
        return String.join("", text.tokens);
    }

    /** Without a limit, since a change to its sort would leave the rows open. */
    private String multiPart() {
        while (true) {
            MultiPartQuery query = MultiPartQuery.query(dice.below(1000));
            if (!query.used.contains(Construct.LIMIT) && query.text.length() < 250) {
                return query.text;
            }
        }
    }

    private void mutate() {
        int at = dice.below(tokens.size());
        String piece = dice.pick("", " ") + dice.pick(dice.pick(List.of(PUNCTUATION, PUNCTUATION, OPERANDS, KEYWORDS)));
        switch (dice.below(12)) {
            case 0, 1 -> tokens.add(dice.below(tokens.size() + 1), piece);
            case 2 -> tokens.set(at, piece);
            case 3 -> tokens.set(at, "");
            case 4 -> tokens.add(at, tokens.get(at));
            case 5 -> tokens.set(at, dice.pick(tokens));
            case 6 -> tokens.set(find("\\s*[()\\[\\]{}]"), dice.pick(BRACKETS));
            case 7, 8 -> rename();
            case 9 -> escape(find("\\s*\\S+"));
            case 10 -> {
                int string = find("\\s*['\"`].*");
                tokens.set(
                        string, " " + dice.pick(PREFIXES) + tokens.get(string).strip());
            }
            default -> tokens.add(at, " " + dice.pick(dice.oneIn(2) ? KEYWORDS : BRACKETS) + " ");
        }
    }

    /** Gives a variable, wherever it stands, a keyword or an odd name. */
    private void rename() {
        String old = tokens.get(find(NAME.pattern())).strip();
        String name = dice.oneIn(4)
                ? dice.pick("anon_0", "`  UNNAMED1`", "`a.n`", "row", "`$two`", "ñ")
                : dice.pick(KEYWORDS);
        tokens.replaceAll(token -> token.strip().equals(old) ? token.replace(old, name) : token);
    }

    /** Writes one character as a Unicode escape, which Neo4j resolves before it reads any token. */
    private void escape(int at) {
        String token = tokens.get(at);
        if (!token.isEmpty()) {
            int index = dice.below(token.length());
            String escape = "\\" + "u%04x".formatted((int) token.charAt(index));
            tokens.set(at, token.substring(0, index) + escape + token.substring(index + 1));
        }
    }

    /** The place of a random token of this form, or of any token if there is none. */
    private int find(String form) {
        List<Integer> places = new ArrayList<>();
        for (int at = 0; at < tokens.size(); at++) {
            if (tokens.get(at).matches(form)) {
                places.add(at);
            }
        }
        return places.isEmpty() ? dice.below(tokens.size()) : dice.pick(places);
    }

    private static List<String> words(String words) {
        return List.of(words.split(" "));
    }
}
