package wcoj.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stock TinkerGraph is the oracle. {@code -Dwcoj.seed=N} picks other traversals, and {@code -Dwcoj.rounds=N} runs that many times as many. */
class RandomTraversalTest {
    private static final long SEED = Long.getLong("wcoj.seed", 0);
    private static final int TRAVERSALS = 600 * Integer.getInteger("wcoj.rounds", 1);

    @ParameterizedTest
    @EnumSource
    void joinsGiveTheBagOfStockTinkerGraph(Host host) throws Exception {
        Random random = new Random(SEED * Host.values().length + host.ordinal());
        RandomTraversals traversals = new RandomTraversals(random);
        int withResults = 0;
        try (Graph graph = host.openEmpty()) {
            TwinGraphs twins = new TwinGraphs(graph, random);
            for (int i = 0; i < TRAVERSALS; i++) {
                String script = traversals.next();
                Map<String, Long> expected = Scripts.bag(Scripts.parse(twins.stock.traversal(), script));
                Traversal.Admin<?, ?> traversal = Scripts.parse(Scripts.joinOnly(graph), script);

                assertThat(Scripts.isRewritten(traversal))
                        .as("%d rewritten: %s%n%s", i, script, traversal)
                        .isTrue();
                assertThat(Scripts.bag(traversal))
                        .as("%d: %s%n%s", i, script, traversal)
                        .isEqualTo(expected);

                withResults += expected.isEmpty() || expected.containsKey("0") ? 0 : 1;
                twins.change();
            }
        }
        assertThat(withResults).isGreaterThan(TRAVERSALS / 2);
    }
}
