package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds {@code wcoj.top}, and {@code wcoj.run} with a sort and a limit, to Cypher's own {@code ORDER BY}. */
record RankingOracle(Client client) {
    private static final List<String> ENGINES = List.of("auto", "trie", "ring", "louds", "hash", "qdag");

    /** Returns the number of scores compared. */
    int check(RandomQuery query, long seed) {
        Oracle oracle = new Oracle(client);
        if (oracle.isLarge(query)) {
            return 0;
        }
        Dice dice = new Dice(seed);
        String score = RandomScore.of(dice, query.names());
        boolean ascending = dice.oneIn(2);
        String order = " ORDER BY score" + (ascending ? "" : " DESC");
        Map<String, Object> parameters = new HashMap<>(query.parameters());
        parameters.put("wanted", (long) dice.pick(List.of(1, 2, 3, 7, 50)));
        String sorted = "MATCH " + query.pattern() + " RETURN " + score + " AS score, "
                + RandomScore.of(dice, query.names()) + " AS other" + order;
        boolean twoKeys = dice.oneIn(3);
        String limited = sorted + (twoKeys ? ", other" : "") + " SKIP " + dice.below(2) + " LIMIT $wanted";
        List<Map<String, Object>> all =
                client.run("MATCH " + query.pattern() + " WITH *, " + score + " AS score RETURN *" + order, parameters);
        List<Object> best = column(all, "score").stream()
                .filter(value -> value != null)
                .limit((Long) parameters.get("wanted"))
                .toList();
        List<Map<String, Object>> first = client.run(limited, parameters);

        for (String engine : ENGINES) {
            Map<String, Object> config = Map.of("engine", engine, "fallback", false);
            if (!oracle.serves(query, config)) {
                continue;
            }
            List<Map<String, Object>> top = client.run(
                    "CALL wcoj.top($text, $score, $params.wanted, $params, $config)",
                    Map.of(
                            "text",
                            query.pattern(),
                            "score",
                            score,
                            "params",
                            parameters,
                            "config",
                            Oracle.with(config, Map.of("ascending", ascending))));
            assertThat(column(top, "score")).as("%s on %s", sorted, engine).isEqualTo(best);
            assertAmong(top, all, sorted);
            List<Map<String, Object>> rows = client.run(
                    "CALL wcoj.run($text, $params, $config) YIELD row RETURN row.score AS score, row.other AS other",
                    Map.of("text", limited, "params", parameters, "config", config));
            for (String key : twoKeys ? List.of("score", "other") : List.of("score")) {
                assertThat(column(rows, key)).as("%s on %s", limited, engine).isEqualTo(column(first, key));
            }
        }
        return best.size();
    }

    /** Each row, with its score, is one of Neo4j's, and comes no more often. */
    private static void assertAmong(List<Map<String, Object>> top, List<Map<String, Object>> all, String query) {
        List<Object> unused = new ArrayList<>(all);
        for (Map<String, Object> result : top) {
            Map<Object, Object> row = new HashMap<>((Map<?, ?>) result.get("row"));
            row.put("score", result.get("score"));
            assertThat(unused.remove(row))
                    .as("%s among the rows of %s", row, query)
                    .isTrue();
        }
    }

    private static List<Object> column(List<Map<String, Object>> rows, String key) {
        return rows.stream().map(row -> Oracle.canonicalValue(row.get(key))).toList();
    }
}
