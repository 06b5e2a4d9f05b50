package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import wcoj.it.random.PathPattern.Lengths;
import wcoj.it.random.PathTrials.Case;

/** Holds paths of any length to plain Cypher, under {@code strict}. */
public final class PathOracle {
    private static final List<String> SELECTORS =
            List.of("ANY", "ANY 2", "ANY SHORTEST", "SHORTEST 1", "SHORTEST 3", "ALL SHORTEST", "SHORTEST 2 GROUPS");

    private static final String PATHS_AND_ENDS = " RETURN p, a, last(nodes(p)) AS end, length(p) AS length";

    private final PathTrials trials;
    private final List<String> spellings;

    public PathOracle(Host host) {
        trials = new PathTrials(host, Map.of("strict", true));
        spellings = PathCondition.spellings(
                !PathTrials.plain(host, "RETURN apoc.coll.toSet([])").failed());
    }

    /** Every place of a path, every spelling of a condition, every selector, and every option. */
    public void check(long seed, int rounds) {
        for (long round = seed; round < seed + rounds; round++) {
            Dice dice = new Dice(round);
            List<Case> cases = new ArrayList<>();
            IntStream.range(0, 40).forEach(turn -> cases.add(exact(PathQuery.placed(dice, turn))));
            spellings.forEach(spelling -> cases.add(exact(PathQuery.conditioned(dice, spelling))));
            IntStream.range(0, 6).forEach(turn -> cases.add(exact(PathQuery.timedRings(dice))));
            IntStream.range(0, 2 * SELECTORS.size()).forEach(turn -> cases.add(selected(dice, turn)));
            IntStream.range(0, 8).forEach(turn -> cases.add(shortestPath(dice, turn)));
            IntStream.range(0, 12).forEach(turn -> cases.add(PathOptions.draw(dice, turn)));
            trials.run(round, cases);
        }
    }

    /** The match modes and path modes, for a host that speaks Cypher 25. */
    public void checkModes(long seed, int rounds) {
        for (long round = seed; round < seed + rounds; round++) {
            Dice dice = new Dice(round);
            trials.run(
                    round,
                    IntStream.range(0, 35)
                            .mapToObj(turn -> exact(PathQuery.inMode(dice, turn)))
                            .toList());
        }
    }

    private static Case exact(String text) {
        return new Case(text, text, (client, call, expected) -> {
            Outcome actual = call.run(client);
            return Rows.statusDifference(expected, actual).or(() -> Rows.bagDifference(expected.rows(), actual.rows()));
        });
    }

    /** A condition inside the brackets holds before the selector picks, and one outside holds afterwards. */
    private Case selected(Dice dice, int turn) {
        String selector = SELECTORS.get(turn % SELECTORS.size());
        PathPattern patterns = new PathPattern(dice, Lengths.ANY);
        String pattern = patterns.between(patterns.quantified(), dice.oneIn(4));
        String inside = turn < SELECTORS.size() ? "" : where(dice);
        String path =
                inside.isEmpty() ? "p = " + selector + " " + pattern : selector + " (p = " + pattern + inside + ")";
        boolean anyLength = !selector.contains("SHORTEST");
        String after = dice.oneIn(4) ? (anyLength ? " WHERE a.id > 0" : " WHERE length(p) > 1") : "";
        return picked(
                "MATCH " + path + after,
                "MATCH p = " + pattern + inside,
                anyLength ? List.of("a", "end") : List.of("a", "end", "length"));
    }

    /** The ends differ, since Neo4j refuses to search from a node to itself. */
    private Case shortestPath(Dice dice, int turn) {
        String step = new PathPattern(dice, Lengths.ANY).step("r", dice.pick("*", "*", "*..2", "*0.."));
        String match = "MATCH (a), (b) WHERE a <> b WITH a, b MATCH p = ";
        String pattern = "(a)" + step + "(b)";
        String where = turn < 2 ? "" : where(dice);
        return picked(
                match + (turn % 2 == 0 ? "shortestPath(" : "allShortestPaths(") + pattern + ")" + where,
                match + pattern + where,
                List.of("a", "end", "length"));
    }

    private String where(Dice dice) {
        return " WHERE " + new PathCondition(dice, "r").around(dice.pick(spellings));
    }

    /** Where Cypher may pick among paths, the fixed columns must be Neo4j's, and each path one of all the matches. */
    private static Case picked(String match, String unselected, List<String> fixed) {
        String text = match + PATHS_AND_ENDS;
        return new Case(text, text, (client, call, expected) -> {
            Outcome all = PathTrials.plain(client, unselected + PATHS_AND_ENDS);
            Outcome actual = call.run(client);
            return Rows.statusDifference(expected, actual)
                    .or(() -> Rows.bagDifference(columns(expected, fixed), columns(actual, fixed)))
                    .or(() -> all.failed() ? Optional.of("without the selector: " + all) : Optional.empty())
                    .or(() -> Rows.strangers(all.rows(), actual.rows()));
        });
    }

    private static List<List<Object>> columns(Outcome outcome, List<String> names) {
        return outcome.rows().stream()
                .map(row -> names.stream().map(row::get).toList())
                .toList();
    }
}
