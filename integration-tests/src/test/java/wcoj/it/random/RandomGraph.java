package wcoj.it.random;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Statements that build and change a small multigraph. By its seed it is sparse or dense, and has or lacks loops and
 * parallel relationships.
 *
 * <p>Nodes have a {@code uid}, labels among A and B, a small integer {@code n} and a string {@code s}. Relationships
 * have the type R, S or T and a small integer {@code t}. On both, {@code x} is of any type, and {@code k} is of any type
 * but NaN, which Neo4j groups differently from plan to plan. All but {@code uid} may be missing.
 */
public final class RandomGraph {
    /** Gives the queries' anchors something to seek in. */
    public static final List<String> INDEXES = List.of(
            "CREATE INDEX IF NOT EXISTS FOR (n:A) ON (n.uid)",
            "CREATE INDEX IF NOT EXISTS FOR (n:B) ON (n.n)",
            "CREATE INDEX IF NOT EXISTS FOR ()-[r:S]-() ON (r.t)");

    private static final Statement CLEAR = new Statement("MATCH (n) DETACH DELETE n", Map.of());
    private static final int HUB_GRAPH_NODES = 320;

    private static final List<Object> KEYS =
            List.of(0L, 1L, 2L, 2.0, 2.5, -1L, "2", "a", "ab", true, false, LocalDate.of(2020, 1, 1), List.of(1L, 2L));
    private static final List<Object> ODD = List.of(
            Double.NaN,
            Double.POSITIVE_INFINITY,
            0.0,
            Long.MAX_VALUE,
            9007199254740993L,
            9007199254740992.0,
            "",
            LocalDate.of(2021, 6, 1));

    private final Dice dice;
    private final int nodes;
    private final int relationships;
    private final boolean loops;
    private final boolean parallel;
    private int nextUid;

    public RandomGraph(long seed) {
        dice = new Dice(seed);
        boolean dense = (seed & 1) == 0;
        loops = (seed & 2) == 0;
        parallel = (seed & 4) == 0;
        nodes = dense ? 4 + dice.below(3) : 8 + dice.below(5);
        relationships = dense ? 4 * nodes : 2 * nodes;
    }

    /** Replaces whatever the database holds. */
    public List<Statement> build() {
        List<Statement> statements = new ArrayList<>(List.of(CLEAR));
        nextUid = 0;
        for (int i = 0; i < nodes; i++) {
            statements.add(createNode());
        }
        for (int i = 0; i < relationships; i++) {
            statements.add(createRelationship());
        }
        return statements;
    }

    /**
     * Replaces whatever the database holds by some hundred nodes with R relationships, none of them parallel. Two nodes
     * are hubs, and the first eight are densely linked.
     */
    public static List<Statement> withHubs(long seed) {
        Dice dice = new Dice(seed);
        Set<List<Long>> pairs = new LinkedHashSet<>();
        for (long node = 0; node < HUB_GRAPH_NODES; node++) {
            for (long other = 0; other < 8; other++) {
                if (node < 8 ? !dice.oneIn(4) : other < 2 && dice.oneIn(2)) {
                    pairs.add(other == 0 || node < 8 ? List.of(other, node) : List.of(node, other));
                }
            }
            pairs.add(List.of(node, (long) dice.below(HUB_GRAPH_NODES)));
        }
        return List.of(
                CLEAR,
                new Statement(
                        "UNWIND range(1, $n) AS i CREATE (n:A {uid: i - 1}) WITH collect(n) AS nodes UNWIND $pairs AS pair"
                                + " WITH nodes[pair[0]] AS a, nodes[pair[1]] AS b CREATE (a)-[:R]->(b)",
                        Map.of("n", HUB_GRAPH_NODES, "pairs", List.copyOf(pairs))));
    }

    /** Replaces whatever the database holds by a multigraph on which a join is long enough to call in its helpers. */
    public static List<Statement> withThousands(long seed) {
        RandomGraph values = new RandomGraph(seed);
        List<Map<String, Object>> nodes = new ArrayList<>();
        List<List<Object>> edges = new ArrayList<>();
        for (long uid = 0; uid < HUB_GRAPH_NODES; uid++) {
            nodes.add(Oracle.with(values.properties("n"), Map.of("uid", uid)));
            for (int edge = 0; edge < 5; edge++) {
                edges.add(List.of(
                        uid, (long) values.dice.below(1 + values.dice.below(HUB_GRAPH_NODES)), values.properties("t")));
            }
        }
        return List.of(
                CLEAR,
                new Statement(
                        "UNWIND $nodes AS p CREATE (n:A) SET n = p WITH collect(n) AS nodes UNWIND $edges AS edge"
                                + " WITH nodes[edge[0]] AS a, nodes[edge[1]] AS b, edge[2] AS p CREATE (a)-[r:R]->(b) SET r = p",
                        Map.of("nodes", nodes, "edges", edges)));
    }

    /** One small change. Over many of them the graph keeps about its size. */
    public Statement change() {
        String node = "MATCH (a {uid: $a}) ";
        String relationship = node + "MATCH (a)-[r]->() WITH r LIMIT 1 ";
        return switch (dice.below(12)) {
            case 0 -> new Statement(node + "DETACH DELETE a CREATE (:A {uid: $a})", arguments(Map.of()));
            case 1 -> new Statement(relationship + "DELETE r", arguments(Map.of()));
            case 2 ->
                new Statement(node + dice.pick("SET a:A", "SET a:B", "REMOVE a:A", "REMOVE a:B"), arguments(Map.of()));
            case 3, 4 -> new Statement(node + "SET a = $p, a.uid = $a", arguments(properties("n")));
            case 5 -> new Statement(relationship + "SET r = $p", arguments(properties("t")));
            default -> createRelationship();
        };
    }

    private Statement createNode() {
        Map<String, Object> properties = properties("n");
        properties.put("uid", (long) nextUid++);
        return new Statement("CREATE (" + dice.pick(":A", ":A", ":B", ":A:B", "") + " $p)", Map.of("p", properties));
    }

    private Statement createRelationship() {
        String type = dice.pick("R", "R", "R", "R", "S", "S", "T");
        return new Statement(
                "MATCH (a {uid: $a}), (b {uid: $b}) WHERE " + (loops ? "true" : "a <> b")
                        + (parallel ? "" : " AND NOT (a)-[:" + type + "]->(b)")
                        + " CREATE (a)-[r:" + type + "]->(b) SET r = $p",
                arguments(properties("t")));
    }

    private Map<String, Object> arguments(Map<String, Object> properties) {
        return Map.of("a", (long) dice.below(nodes), "b", (long) dice.below(nodes), "p", properties);
    }

    private Map<String, Object> properties(String integer) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(integer, (long) dice.below(5));
        properties.put("s", dice.pick("a", "ab", "b", "Ba"));
        properties.put("k", dice.pick(KEYS));
        properties.put("x", dice.pick(dice.oneIn(3) ? ODD : KEYS));
        for (String key : List.of(integer, "s", "k", "x")) {
            if (dice.oneIn(7)) {
                properties.remove(key);
            }
        }
        return properties;
    }
}
