package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Paths that are very long or very many. The trails of a clique of 20 never end, so nothing may wait for them all. */
@Timeout(120)
class PathTest extends WithNeo4j {
    private static final Map<String, Object> STRICT = Map.of("strict", true);
    private static final long STEPS = 100_000;
    private static final int STEPS_PER_COMMIT = 10_000;

    @Test
    void aChainOfAHundredThousandStepsOverflowsNoStack() {
        try {
            addChain();
            String ends = "MATCH (a:P {id: 0}), (b:Last) ";
            assertThat(List.of(
                            "MATCH (:P {id: 0})-[:NEXT*]->(b) RETURN count(*) AS n",
                            "MATCH (:P {id: 0})-[:NEXT]->+(b) RETURN count(DISTINCT b) AS n",
                            "MATCH p = (:P {id: 0})-[:NEXT*]->(:Last) RETURN size(relationships(p)) AS n",
                            "MATCH (:P {id: 0})((x)-[:NEXT]->())+(:Last) RETURN size(x) AS n",
                            ends + "MATCH p = shortestPath((a)-[:NEXT*]->(b)) RETURN length(p) AS n",
                            ends + "MATCH p = SHORTEST 2 (a)-[:NEXT]->+(b) RETURN length(p) AS n"))
                    .allSatisfy(query -> assertThat(rows("run", query, NONE, STRICT))
                            .as(query)
                            .containsExactly(Map.of("n", STEPS)));
            cypher("MATCH (a:P {id: 0}), (b:Last) CREATE (b)-[:NEXT]->(a)");
            assertThat(rows("run", "MATCH (a)-[:NEXT*]->(a) RETURN count(DISTINCT a) AS n", NONE, STRICT))
                    .containsExactly(Map.of("n", STEPS + 1));
        } finally {
            // One transaction has too little memory to delete the chain.
            cypher("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 5000 ROWS");
        }
    }

    private static void addChain() {
        String last = (String)
                cypher("MATCH (a:P {id: 0}) RETURN elementId(a) AS id").get(0).get("id");
        for (int done = 0; done < STEPS; done += STEPS_PER_COMMIT) {
            try (Transaction transaction = DATABASE.beginTx()) {
                Node node = transaction.getNodeByElementId(last);
                for (int step = 0; step < STEPS_PER_COMMIT; step++) {
                    node = node.createRelationshipTo(transaction.createNode(), RelationshipType.withName("NEXT"))
                            .getEndNode();
                }
                last = node.getElementId();
                transaction.commit();
            }
        }
        cypher("MATCH (b) WHERE elementId(b) = $id SET b:Last", Map.of("id", last));
        cypher("CALL wcoj.await()");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a)-[:K*]->(a)", "(a)-[:K*3..]-(b)", "(a)((x)-[:K]->(y)-[:K]->(z) WHERE x <> z)+(a)"})
    void theFirstOfEndlessRowsComeAtOnce(String pattern) {
        addClique(20);
        assertThat(rows("run", "MATCH p = " + pattern + " RETURN p LIMIT 5", NONE, STRICT))
                .hasSize(5);
        try (Transaction transaction = DATABASE.beginTx();
                Result result = transaction.execute(call("match"), arguments("p = " + pattern, NONE, STRICT))) {
            assertThat(result.next()).containsKey("row");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[:K*]->(a) RETURN count(*)",
                "MATCH (a)-[r:K]->+(b) WHERE reduce(sum = 0, e IN r | sum + sign(e.t)) < 0 RETURN a"
            })
    void aTimeoutEndsAnEndlessSearch(String query) {
        addClique(20);
        assertThatThrownBy(() -> DATABASE.executeTransactionally(
                        call("run"), arguments(query, NONE, STRICT), Result::next, Duration.ofMillis(500)))
                .hasMessageContaining("terminated");
    }

    @Test
    void keptPathsCountAgainstTheTransaction() {
        addClique(20);
        assertThatThrownBy(() -> rows("run", "MATCH p = (a)-[:K*]->(a) RETURN p ORDER BY a.id", NONE, STRICT))
                .hasMessageContaining("db.memory.transaction.max");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-[r:R*]->(a) RETURN a, r",
                "MATCH (a)-[:R*]->(a) RETURN DISTINCT a",
                "MATCH (:P {id: 0})-[:R]->+(b) RETURN DISTINCT b",
                "MATCH p = ALL SHORTEST (a)-[:R]->+(b) RETURN a, b, length(p) AS steps",
                "MATCH (a)-[r:R*2..]->(a) WHERE all(i IN range(0, size(r) - 2) WHERE r[i].t < r[i + 1].t) RETURN r"
            })
    void pathsSeeTheCallersOwnWrites(String query) {
        try (Transaction transaction = DATABASE.beginTx()) {
            List<Map<String, Object>> before =
                    transaction.execute(query).stream().toList();
            transaction.execute("MATCH ()-[r:R {t: 3}]->() DELETE r").close();
            transaction.execute("MATCH ()-[r:R {t: 5}]->() SET r.t = 0").close();
            transaction
                    .execute("MATCH (a {id: 0}), (d {id: 3}) CREATE (d)-[:R {t: 8}]->()-[:R {t: 9}]->(a)")
                    .close();
            List<Object> after = List.copyOf(transaction.execute(query).stream().toList());
            assertThat(after).anyMatch(row -> !before.contains(row));
            assertThat(transaction.execute(call("run"), arguments(query, NONE, STRICT)).columnAs("row").stream())
                    .containsExactlyInAnyOrderElementsOf(after);
        }
    }
}
