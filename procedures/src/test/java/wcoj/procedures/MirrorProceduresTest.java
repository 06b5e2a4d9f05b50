package wcoj.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MirrorProceduresTest extends WithNeo4j {
    @Test
    void statusHasItsColumns() {
        assertThat(cypher("CALL wcoj.status()").get(0))
                .containsOnlyKeys(
                        ("state progress nodes relationships transactionId pendingChanges totalBytes cacheBytes"
                                        + " indexQueries hostQueries message")
                                .split(" "))
                .containsAllEntriesOf(Map.of("state", "ready", "nodes", 5L, "relationships", 9L));
    }

    @Test
    void aRebuiltMirrorIsConsistent() {
        cypher("CALL wcoj.rebuild()");
        assertThat(count(TRIANGLE, NONE)).isEqualTo(12);
        cypher("CALL wcoj.await(60)");
        assertThat(cypher("CALL wcoj.verify()"))
                .containsExactly(Map.of("consistent", true, "missing", 0L, "extra", 0L));
    }

    @Test
    void theEstimateFitsTheBudget() {
        Map<String, Object> estimate = cypher("CALL wcoj.estimate()").get(0);
        assertThat((Long) estimate.get("requiredBytes")).isBetween(1L, (Long) estimate.get("budgetBytes"));
    }

    @Test
    void awaitRefusesANegativeTimeout() {
        assertThatThrownBy(() -> cypher("CALL wcoj.await(-1)"))
                .hasMessageContaining("timeoutSeconds must be 0 or more");
    }

    @Test
    void theVersionIsTheBuilds() {
        assertThat((String) cypher("RETURN wcoj.version() AS v").get(0).get("v"))
                .matches("\\d+\\.\\d+\\.\\d+.*");
    }
}
