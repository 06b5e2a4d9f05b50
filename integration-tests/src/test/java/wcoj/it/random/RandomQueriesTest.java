package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import wcoj.core.pattern.path.PathSearch;

/** Random whole queries and paths. */
class RandomQueriesTest extends WithRandomGraphs {
    @Test
    void queriesOfSeveralPartsGiveNeo4jsRows() {
        new MultiPartOracle(Host.embedded(database)).checkQueries(SEED, ROUNDS, 6);
    }

    @Test
    void patternsOfSeveralPartsGiveNeo4jsRowsCountsAndScores() {
        new MultiPartOracle(Host.embedded(database)).checkPatterns(SEED, ROUNDS, 20);
    }

    @Test
    void pathsGiveNeo4jsRows() {
        new PathOracle(Host.embedded(database)).check(SEED, ROUNDS);
        assertThat(neo4j.matcher().pathMethodsUsed()).containsExactlyInAnyOrder(PathSearch.Method.values());
    }
}
