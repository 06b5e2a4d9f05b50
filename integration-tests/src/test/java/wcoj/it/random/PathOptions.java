package wcoj.it.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wcoj.it.random.PathPattern.Lengths;
import wcoj.it.random.PathTrials.Case;

/** Holds the config's keys and {@code wcoj.top} on paths to a naive model over Neo4j's rows. */
final class PathOptions {
    private static final String RESULT = " RETURN a, nodes(p) AS passed, relationships(p) AS steps";
    private static final String SCORE = "reduce(sum = a.rank, e IN r | sum + e.whole)";
    private static final int WANTED = 3;

    private PathOptions() {}

    /** Each option by turns: first with a star, then with a quantifier. */
    static Case draw(Dice dice, int turn) {
        PathPattern patterns = new PathPattern(dice, Lengths.POSITIVE);
        boolean closed = dice.oneIn(2);
        boolean starred = turn % 12 < 6;
        String pattern = "p = " + patterns.between(starred ? patterns.starred() : patterns.quantified(), closed);
        String query = "MATCH " + pattern + RESULT;
        return switch (turn % 6) {
            case 0 -> new Case(query, query, PathOptions::unique);
            case 1 -> new Case(query, query, (client, call, all) -> differentNodes(client, call, all, closed));
            case 2 -> new Case(query, query, PathOptions::partition);
            case 3 -> new Case(query, query, PathOptions::limit);
            case 4 -> walks(starred, dice.pick("->", "-"), closed);
            default ->
                new Case(
                        pattern,
                        "MATCH " + pattern + " RETURN *, " + SCORE + " AS score ORDER BY score DESC",
                        PathOptions::top);
        };
    }

    private static Optional<String> unique(Client client, Call call, Outcome all) {
        Outcome actual = with(call, "unique", true).run(client);
        return Rows.statusDifference(all, actual)
                .or(() -> Rows.bagDifference(subgraphs(all).stream().distinct().toList(), subgraphs(actual)))
                .or(() -> Rows.strangers(all.rows(), actual.rows()))
                .map(labelled("unique"));
    }

    private static List<Set<Object>> subgraphs(Outcome outcome) {
        return outcome.rows().stream()
                .<Set<Object>>map(row -> new HashSet<>(list(row, "steps")))
                .toList();
    }

    private static Optional<String> differentNodes(Client client, Call call, Outcome all, boolean closed) {
        List<Map<String, Object>> expected = all.rows().stream()
                .filter(row -> new HashSet<>(list(row, "passed")).size()
                        == list(row, "passed").size() - (closed ? 1 : 0))
                .toList();
        Outcome actual = with(call, "matchMode", "differentNodes").run(client);
        return Rows.statusDifference(all, actual)
                .or(() -> Rows.bagDifference(expected, actual.rows()))
                .map(labelled("differentNodes"));
    }

    private static Optional<String> partition(Client client, Call call, Outcome all) {
        Outcome first = with(call, "partition", Map.of("index", 0, "of", 2)).run(client);
        Outcome second = with(call, "partition", Map.of("index", 1, "of", 2)).run(client);
        List<Map<String, Object>> both = new ArrayList<>(first.rows());
        both.addAll(second.rows());
        return Rows.statusDifference(all, first)
                .or(() -> Rows.statusDifference(all, second))
                .or(() -> Rows.bagDifference(all.rows(), both))
                .or(() -> Collections.disjoint(Rows.column(first.rows(), "a"), Rows.column(second.rows(), "a"))
                        ? Optional.empty()
                        : Optional.of("a first node is in both shares"))
                .map(labelled("partition"));
    }

    private static Optional<String> limit(Client client, Call call, Outcome all) {
        Outcome actual = with(call, "limit", WANTED).run(client);
        return Rows.statusDifference(all, actual)
                .or(() -> Rows.orderDifference(
                        List.of(Math.min(WANTED, all.rows().size())),
                        List.of(actual.rows().size())))
                .or(() -> Rows.strangers(all.rows(), actual.rows()))
                .map(labelled("limit"));
    }

    /** Plain Cypher lets a relationship repeat if each step has a {@code MATCH} of its own. */
    private static Case walks(boolean starred, String arrow, boolean closed) {
        String steps = starred ? "-[r:R*1..3]" + arrow : "((x)-[r:R]" + arrow + "(y)){1,3}";
        List<String> byLength = new ArrayList<>();
        String matches = "";
        for (int length = 1; length <= 3; length++) {
            matches += "MATCH (n%d)-[r%d:R]%s(n%d) ".formatted(length - 1, length, arrow, length);
            byLength.add(matches + (closed ? "WHERE n0 = n" + length : "") + " RETURN n0 AS a, "
                    + IntStream.rangeClosed(1, length)
                            .mapToObj(step -> "r" + step)
                            .collect(Collectors.joining(", ", "[", "] AS r")));
        }
        return new Case(
                "MATCH (a)" + steps + (closed ? "(a)" : "(b)") + " RETURN a, r",
                String.join(" UNION ALL ", byLength),
                (client, call, all) -> {
                    Outcome actual =
                            with(call, "matchMode", "repeatableElements").run(client);
                    return Rows.statusDifference(all, actual)
                            .or(() -> Rows.bagDifference(all.rows(), actual.rows()))
                            .map(labelled("repeatableElements"));
                });
    }

    private static Optional<String> top(Client client, Call call, Outcome all) {
        Outcome top = call.top(client, SCORE, WANTED);
        List<Object> best =
                Rows.column(all.rows(), "score").stream().limit(WANTED).toList();
        return Rows.statusDifference(all, top)
                .or(() -> Rows.orderDifference(best, Rows.column(top.rows(), "score")))
                .or(() -> Rows.strangers(all.rows(), top.rows()))
                .map(labelled("wcoj.top"));
    }

    private static Call with(Call call, String key, Object value) {
        return new Call(call.text(), call.parameters(), Oracle.with(call.config(), Map.of(key, value)));
    }

    private static List<?> list(Map<String, Object> row, String column) {
        return (List<?>) row.getOrDefault(column, List.of());
    }

    private static Function<String, String> labelled(String option) {
        return difference -> option + ": " + difference;
    }
}
