package wcoj.it.random;

import org.junit.jupiter.api.Test;

/** Random values and mutated texts. The tests on real servers try more texts, in each version of Cypher. */
class RandomTextsIT extends WithRandomGraphs {

    @Test
    void awkwardValuesCompareAsInNeo4j() {
        new ValueOracle(Host.embedded(database)).check(SEED, ROUNDS, 8);
    }

    @Test
    void mutatedTextGivesNeo4jsRowsOrStatusCode() {
        new TextOracle(Host.embedded(database)).check(SEED, 500 * ROUNDS);
    }
}
