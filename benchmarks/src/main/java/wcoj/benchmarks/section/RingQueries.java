package wcoj.benchmarks.section;

/** Rings with no node twice, whose times rise, and whose last time is at most {@code $window} after the first. */
final class RingQueries {
    private static final String CONDITIONS = """
            WHERE all(i IN range(0, size(r) - 2) WHERE r[i].time < r[i + 1].time)
              AND last(r).time - head(r).time <= $window
              AND COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = length(p)
            """;

    static final String COUNTED = "MATCH p = (a)-[r:E*2..]->(a) " + CONDITIONS + "RETURN count(*) AS n";
    static final String LISTED = "MATCH p = (a)-[r:E*3..12]->(a) " + CONDITIONS + "RETURN p AS ring";

    /** Extends each open path by one step under all the conditions, and passes each closed one on. */
    private static final String STEP = """
            OPTIONAL MATCH (n)-[e:E]->(m) WHERE n <> a AND time < e.time <= latest AND NOT m IN seen
            WITH * WHERE n = a OR e IS NOT NULL
            WITH a, latest, coalesce(m, n) AS n, e.time AS time, seen + [m] AS seen,
              CASE WHEN e IS NULL THEN ring ELSE ring + [e] END AS ring
            """;

    /** The rings of {@link #LISTED} as lists of relationships, spelt so that Neo4j prunes its search. */
    static final String FOR_NEO4J = """
            MATCH (a)-[e:E]->(n) WHERE n <> a
            WITH a, e.time + $window AS latest, n, e.time AS time, [n] AS seen, [e] AS ring
            """ + STEP.repeat(11) + "WHERE n = a AND size(ring) >= 3 RETURN ring";

    private RingQueries() {}
}
