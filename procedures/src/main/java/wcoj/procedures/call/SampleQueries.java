package wcoj.procedures.call;

import java.util.List;
import java.util.Map;

/** Queries that make Java load the parser, the binder and the rules. They are planned, and meet no database. */
public final class SampleQueries {
    private static final List<String> PATTERNS =
            List.of("(a)-[:R]->(b)-[:R]->(c)-[:R]->(a)", "(a:A {id: $id})-[r:R]-(b)-[:R*2..4]->(a) WHERE r.x > 1");

    private static final List<String> QUERIES = List.of("""
            MATCH (a:A)-[r:R]->(b)-[:R]->(c), (a)-[:R]->(c) WHERE a.x < b.x AND b <> c AND NOT (c)-[:R]->(a)
            RETURN a.name AS name, count(*) AS n, sum(r.x * 2) AS total ORDER BY n DESC LIMIT 10""", """
            MATCH (a:A) WHERE a.name IN ['x', 'y'] WITH a MATCH (a)-[:R]->(b)<-[:R]-(c)
            OPTIONAL MATCH p = (c)-[:R]->(d) RETURN DISTINCT b, c.name, length(p)""");

    private SampleQueries() {}

    /**
     * Returns whether each text got a plan.
     *
     * @param check throws to stop the planning
     */
    public static boolean plan(Runnable check) {
        boolean planned = true;
        for (String pattern : PATTERNS) {
            planned &= plan(pattern, Form.COUNT, check);
            planned &= plan(pattern, Form.MATCH, check);
        }
        for (String query : QUERIES) {
            planned &= plan(query, Form.QUERY, check);
        }
        return planned;
    }

    private static boolean plan(String text, Form form, Runnable check) {
        check.run();
        Statement statement = Statement.of(text, form, "", false);
        check.run();
        int clauses = statement.query().branches().get(0).clauses().size();
        Statement.Range whole =
                new Statement.Range(0, 0, clauses, Config.of(Map.of()).alterations(false));
        return statement.plan(whole).plan() != null;
    }
}
