package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A query to watch, and the Cypher that a trigger would run in its place for each new relationship.
 *
 * @param trigger takes the relationship's element id as {@code $id}, and gives rows with a {@code count} of matches
 * @param rotations how many of the watch's rows each of those matches stands for
 */
public record WatchedPattern(String name, String query, Map<String, Object> config, String trigger, int rotations) {
    /** The trigger finds each triangle from one of its three relationships only. */
    public static final WatchedPattern TRIANGLE = new WatchedPattern(
            "triangle",
            "MATCH (a)-[:E]->(b)-[:E]->(c)-[:E]->(a) RETURN a, b, c",
            Map.of(),
            "MATCH (a)-[r:E]->(b)-[:E]->(c)-[:E]->(a) WHERE elementId(r) = $id RETURN a, b, c, count(*) AS count",
            3);

    /**
     * Rings of 3 to 6 steps in time order within {@code $window}, with no node twice. The trigger takes the new
     * relationship to be the latest, and has a branch for each length, so that Neo4j checks the order at each step.
     */
    public static final WatchedPattern RINGS = new WatchedPattern(
            "rings",
            """
            MATCH p = (a)-[r:E*3..6]->(a)
            WHERE all(i IN range(0, size(r) - 2) WHERE r[i].time < r[i + 1].time) AND last(r).time - r[0].time <= $window
            RETURN p""",
            Map.of("matchMode", "differentNodes"),
            IntStream.rangeClosed(3, 6).mapToObj(WatchedPattern::ringsOf).collect(Collectors.joining("\nUNION ALL\n")),
            1);

    /** Each step has the window, so that it prunes in whichever order Neo4j takes the steps. */
    private static String ringsOf(int steps) {
        StringBuilder text =
                new StringBuilder("MATCH (z)-[closing:E]->(n0) WHERE elementId(closing) = $id AND z <> n0");
        List<String> ring = new ArrayList<>(List.of("closing"));
        for (int step = 1; step < steps; step++) {
            String to = step == steps - 1 ? "z" : "n" + step;
            text.append("\nMATCH (n%d)-[r%d:E]->(%s) WHERE closing.time - $window <= r%2$d.time < closing.time"
                    .formatted(step - 1, step, to));
            text.append(step == 1 ? "" : " AND r%d.time < r%d.time".formatted(step - 1, step));
            for (int earlier = -1; earlier < step && step < steps - 1; earlier++) {
                text.append(" AND ").append(to).append(" <> ").append(earlier < 0 ? "z" : "n" + earlier);
            }
            ring.add("r" + step);
        }
        return text + "\nRETURN " + ring + " AS ring, 1 AS count";
    }
}
