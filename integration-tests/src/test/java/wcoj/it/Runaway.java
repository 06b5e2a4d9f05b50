package wcoj.it;

import java.util.StringJoiner;

/** A join that finds no row in any useful time: nine-cliques in a complete graph of eight parts. */
public final class Runaway {
    public static final String GRAPH = """
            UNWIND range(0, 159) AS i CREATE (n:Part {i: i}) WITH collect(n) AS nodes
            UNWIND nodes AS a UNWIND nodes AS b WITH a, b WHERE a.i < b.i AND a.i % 8 <> b.i % 8
            CREATE (a)-[:ACROSS]->(b)""";

    private Runaway() {}

    /** A query that calls {@code wcoj.match} or {@code wcoj.count}. */
    public static String query(String procedure, String config) {
        return "CALL wcoj." + procedure + "('" + pattern() + "', {}, {fallback: false, " + config + "})";
    }

    /** A plain query with very many matches and no row, which Neo4j plans quickly. */
    public static String plainQuery() {
        return "MATCH (a)-[:ACROSS]-(b)-[:ACROSS]-(c)-[:ACROSS]-(d)-[:ACROSS]-(e)-[:ACROSS]-(f)-[:ACROSS]-(a)"
                + " WHERE a.i + b.i + c.i + d.i + e.i + f.i = -1 RETURN a.i";
    }

    private static String pattern() {
        StringJoiner pattern = new StringJoiner(", ");
        for (int a = 0; a < 9; a++) {
            for (int b = a + 1; b < 9; b++) {
                pattern.add("(n" + a + ")-[:ACROSS]-(n" + b + ")");
            }
        }
        return pattern.toString();
    }
}
