package wcoj.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stock TinkerGraph is the oracle. {@code -Dtraversals=N} runs more of them. */
class RandomTraversalTest {
    private static final int TRAVERSALS = Integer.getInteger("traversals", 600);

    @ParameterizedTest
    @EnumSource
    void joinsGiveTheBagOfStockTinkerGraph(Host host) throws Exception {
        Random random = new Random(host.ordinal());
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
