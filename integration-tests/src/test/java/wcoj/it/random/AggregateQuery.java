package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;

/**
 * A random aggregate over a pattern with the nodes a, b and c and the relationships w and x. Its columns are the keys
 * k0 and on, the aggregate v, and often the count n.
 *
 * @param function that of v, with DISTINCT if it has that
 * @param orderedColumn the column whose order is fixed, or null
 * @param hasTies whether the rows at the limit may be any that tie in that column
 */
record AggregateQuery(String text, String function, String orderedColumn, boolean hasTies) {
    static final List<String> FUNCTIONS = List.of(
            "count(",
            "count(DISTINCT ",
            "sum(",
            "sum(DISTINCT ",
            "avg(",
            "avg(DISTINCT ",
            "min(",
            "min(DISTINCT ",
            "max(",
            "max(DISTINCT ",
            "collect(",
            "collect(DISTINCT ");

    private static final List<String> PATTERNS = List.of(
            "(a)-[w:R]->(b)-[x:R]->(c)-[:R]->(a)",
            "(a)-[w:R]->(b)-[x:R]->(c)<-[:R]-(a)",
            "(a)-[w:R]->(b)-[x:R]->(c)-[:R]->()-[:R]->(a)",
            "(a)-[w:R]->(c)<-[x:R]-(b)",
            "(a:A)-[w:R|S]->(c)<-[x]-(b)",
            "(a)-[w]-(b)-[x:R]-(c)-[:R]-(a)",
            "(a)-[w:R]->(b)((p)-[q:R]->(r) WHERE q.t <> 1){2}(c)-[x:R]->(a)",
            "(a)-[w:R]->(b)((:A)-[:R]->()<-[:R]-()){1}(c), (b)-[x:R]->(c)");

    private static final List<String> CONDITIONS = List.of(
            "w.t > 0",
            "w.t > 0 AND x.t > 0",
            "x.s = 'a'",
            "id(a) < id(b)",
            "elementId(a) < elementId(b) AND elementId(a) < elementId(c)",
            "a.uid < c.uid",
            "a.s <= b.s",
            "NOT a.n < b.n",
            "a.k < b.k",
            "a <> c",
            "NOT (b)-[:R]->(a)",
            "abs(w.t - x.t) < 2",
            "w.t * 2 > 1",
            "CASE WHEN b.s = 'a' THEN w.t > 1 ELSE true END",
            "b.n > 0");

    /** Earlier clauses, whose rows reach the match through a table. */
    private static final List<String> INPUTS = List.of(
            "MATCH (a)-[:R]->() WITH a, count(*) AS degree ",
            "MATCH (a)-[:R]->()<-[:R]-(z) WITH DISTINCT z, a ",
            "MATCH (a)-[:R]-() WITH a SKIP 0 ",
            "MATCH ()-[w]->() WITH w SKIP 0 ");

    private static final List<List<String>> KEYS = List.of(
            List.of(),
            List.of("a"),
            List.of("w"),
            List.of("a", "b"),
            List.of("a", "c"),
            List.of("a.uid"),
            List.of("a.s"),
            List.of("a.k"),
            List.of("a.uid", "b.uid"),
            List.of("a.n", "b.s"),
            List.of("a.s", "a.n", "c"),
            List.of("id(a)", "a.s"),
            List.of("w.t"),
            List.of("a.n + b.n"),
            List.of("a", "b", "c.s"),
            List.of("coalesce(a.s, 'z')", "toInteger(w.t / 2.0)"),
            List.of("CASE WHEN a.n > 2 THEN 'high' WHEN a.n IS NULL THEN null ELSE 'low' END"));

    /** The last three fail on some graphs. */
    private static final List<String> NUMBERS = List.of(
            "w.t",
            "w.t",
            "b.n",
            "c.uid",
            "w.t * x.t",
            "w.t / 2.0 - b.n",
            "-w.t % 3",
            "coalesce(w.t, b.n, 0.5)",
            "sqrt(w.t) + floor(x.t / 2.0) ^ 2",
            "CASE WHEN b.s = 'a' OR NOT w.t < 2 THEN w.t WHEN b.s > c.s THEN 0.25 END",
            "w.t + 1125899906842622",
            "w.t / b.n",
            "b.k",
            "w.t * 4611686018427387904");

    private static final List<String> OTHERS =
            List.of("b", "c", "x", "b.s", "w.k", "a.s + c.s", "w.t > 1", "[b.n, c.s]");

    static AggregateQuery of(long seed) {
        Dice dice = new Dice(seed);
        String input = dice.oneIn(5) ? dice.pick(INPUTS) : "";
        String condition = input.contains("z") ? "NOT (z)-[:R]->(b)" : dice.oneIn(3) ? null : dice.pick(CONDITIONS);
        StringBuilder text = new StringBuilder(
                input + "MATCH " + dice.pick(PATTERNS) + (condition == null ? "" : " WHERE " + condition));
        List<String> keys = dice.pick(KEYS);
        List<String> names = new ArrayList<>();
        List<String> items = new ArrayList<>();
        for (String key : keys) {
            items.add(key + " AS k" + names.size());
            names.add("k" + names.size());
        }
        // One query in five only counts its matches, which lets the join drop the groups that have too few.
        boolean onlyCounts = seed % 5 == 0;
        String function = onlyCounts ? "count(" : FUNCTIONS.get(Math.floorMod(seed, FUNCTIONS.size()));
        boolean numeric = function.startsWith("sum") || function.startsWith("avg") || dice.oneIn(2);
        items.add(function + (onlyCounts ? "*" : dice.pick(numeric ? NUMBERS : OTHERS)) + ") AS v");
        boolean counts = onlyCounts || dice.oneIn(2);
        text.append(" WITH ").append(String.join(", ", items)).append(counts ? ", count(*) AS n" : "");
        String measure =
                counts ? "n" : function.startsWith("collect") ? "size(v)" : function.startsWith("count") ? "v" : null;
        if (measure != null && dice.oneIn(3)) {
            text.append(" WHERE ").append(measure).append(dice.pick(" > 1", " >= 3", " % 2 = 0", " < 4"));
        }
        text.append(" RETURN *");
        if (measure == null || dice.oneIn(2)) {
            return new AggregateQuery(text.toString(), function, null, false);
        }
        boolean hasTies = dice.oneIn(3);
        text.append(", ").append(measure).append(" AS m ORDER BY m").append(dice.pick(" DESC", " DESC", ""));
        names.stream()
                .filter(name -> !hasTies)
                .forEach(name -> text.append(", ").append(name));
        return new AggregateQuery(text + dice.pick(" LIMIT 1", " LIMIT 3", " SKIP 1 LIMIT 2"), function, "m", hasTies);
    }
}
