package wcoj.it.random;

import org.junit.jupiter.api.Test;

/** Random aggregates, on graphs with values of mixed types. */
class RandomAggregatesTest extends WithRandomGraphs {

    @Test
    void aggregatesInsideTheJoinGiveNeo4jsRowsAndErrors() {
        new AggregateOracle(Host.embedded(database), neo4j::matcher).check(SEED, ROUNDS);
    }
}
