package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Aggregates inside the join, on the cases that random graphs are too small for. A transaction may hold 64 MB here. */
class AggregateTest extends WithNeo4j {
    private static final Map<String, Object> STRICT = Map.of("strict", true, "engine", "trie");
    private static final int MEMBERS = 2500;

    /** Over 6 million pairs share the first club, which would take hundreds of megabytes. Three pairs share all three. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "WITH x.no AS one, y.no AS two, count(*) AS n WHERE n > 2 RETURN one, two ORDER BY one, two",
                "WITH x.no AS one, y.no AS two, count(*) AS n RETURN one, two ORDER BY n DESC, one, two LIMIT 6",
                "WITH x, y, collect(club) AS clubs WHERE size(clubs) > 2 AND clubs[0] IS NOT NULL RETURN x.no AS one, y.no AS two ORDER BY one, two",
                "WITH x, y, sum(r.fee) AS fees RETURN x.no AS one, y.no AS two ORDER BY fees DESC, one, two LIMIT 6"
            })
    void memoryFollowsTheResultAndNotTheGroups(String tail) {
        cypher("""
                CREATE (all:Club), (second:Club), (third:Club) WITH *
                UNWIND range(1, $n) AS no CREATE (m:Member {no: no})-[:IN {fee: 1}]->(all)
                WITH * WHERE no <= 3 CREATE (m)-[:IN {fee: 1}]->(second), (m)-[:IN {fee: 1}]->(third)""", Map.of("n", MEMBERS));

        List<Object> pairs = rows("run", "MATCH (x:Member)-[r:IN]->(club)<-[:IN]-(y:Member) " + tail, NONE, STRICT);

        assertThat(pairs).containsExactly(pair(1, 2), pair(1, 3), pair(2, 1), pair(2, 3), pair(3, 1), pair(3, 2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHERE n >= 12 RETURN id, n",
                "WHERE n = 9 RETURN id, n",
                "RETURN id, n ORDER BY n DESC, id LIMIT 7"
            })
    void nodesWithTooFewPartnersAreLeftOut(String tail) {
        cypher("UNWIND range(1, 90) AS id CREATE (:K {id: id})");
        cypher("MATCH (a:K), (b:K) WHERE (a.id * b.id + a.id) % (7 + b.id % 20) = 0 CREATE (a)-[:K]->(b)");
        String query =
                "MATCH (a:K)-[:K]->()-[:K]->(c)-[:K]->()-[:K]->(a) WITH a, count(DISTINCT c) AS n WITH a.id AS id, n "
                        + tail;

        assertThat(cypher(query)).isNotEmpty();
        assertRunsAsNeo4j(query, NONE, STRICT);
    }

    /** The input has more rows than one batch holds, so several joins add to the same groups. */
    @Test
    void theGroupsOfSeveralBatchesAreMerged() {
        addClique(32);
        String query = "MATCH (a:K)-[:K]->(b)-[:K]->(c) WITH a, c SKIP 0 MATCH (c)-[r:K]->(a)"
                + " RETURN a.id % 3 AS k, count(*) AS n, sum(r.t) AS total, count(DISTINCT c) AS others, max(r.t) AS most";
        rows("run", "MATCH (a)-[r:K]->() RETURN sum(a.id + r.t)", NONE, STRICT);

        assertThat((String) explain(query, NONE, STRICT).get("plan")).contains("inside the join");
        assertRunsAsNeo4j(query, NONE, STRICT);
    }

    @Test
    void twoListsOfOneGroupKeepInStep() {
        addClique(40);
        String query =
                "MATCH (a:K)-[:K]->(b)-[:K]->(c) WITH a.id % 2 AS k, collect(b.id) AS ups, collect(-b.id) AS downs"
                        + " RETURN k, size(ups) AS n, [id IN ups | -id] = downs AS inStep";

        assertThat((String) explain(query, NONE, STRICT).get("plan")).contains("inside the join");
        assertRunsAsNeo4j(query, NONE, STRICT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(duration({days: r.t}))",
                "avg(duration({days: 2}))",
                "count(DISTINCT (r.t - r.t) / 0.0 = 1)",
                "collect(DISTINCT a.id)[0..0]",
                "reduce(total = 0, t IN collect(r.t) | total + t * t)",
                "size([t IN collect(r.t) WHERE t > 2 | t]), all(t IN collect(r.t) WHERE t > 0), size(tail(collect(r.t))[-3..])"
            })
    void unusualOperandsAndLoopsOverResultsGiveNeo4jsValues(String items) {
        assertRunsAsNeo4j("MATCH (a)-[r:R]->()-[:R]->()-[:R]->(a) RETURN " + items, NONE, STRICT);
    }

    private static Map<String, Object> pair(long one, long two) {
        return Map.of("one", one, "two", two);
    }
}
