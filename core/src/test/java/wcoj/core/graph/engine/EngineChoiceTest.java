package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;

/** When tries are decoded, and what becomes of them. */
class EngineChoiceTest {
    private static final Pattern CYCLE = Shapes.pattern("a>b b>c c>a");

    private final Workers workers = new Workers(1);
    private final GraphIndex graph = Shapes.graph(new MemoryBudget(1 << 26), Shapes.skewed(20_000, 60_000, false));
    private final Matcher matcher = new Matcher(graph, workers);

    @AfterEach
    void stop() {
        workers.close();
    }

    @Test
    void anchoredQueriesUseTheRingUntilTheyHavePaidForTries() {
        assertThat(anchoredAt(19_000).explainCount().engine()).isEqualTo(Engine.RING);
        anchoredAt(19_000).count();
        assertThat(graph.account().cacheBytes()).isZero();
        for (int node = 5_000; node < 10_000; node++) {
            anchoredAt(node).count();
        }
        assertThat(anchoredAt(19_000).explainCount().engine()).isEqualTo(Engine.TRIE);
    }

    @Test
    void anAnchorThatProvesToLeadToAHubStartsOverOnTries() {
        Changes throughAHub = new Changes().addEdge(100_000, 30_000, 0, 30_001);
        for (int spoke = 10_000; spoke < 15_000; spoke++) {
            throughAHub.addEdge(100_000 + spoke, 30_001, 0, spoke);
        }
        graph.apply(throughAHub);
        Pattern path = Shapes.pattern("a>b b>c c>d");
        Join join = anchored(path, 30_000, Engine.AUTO);
        assertThat(join.explain().engine()).isEqualTo(Engine.RING);
        long rows = 0;
        try (Matches matches = join.matches(Variables.first(4, 0))) {
            while (matches.next()) {
                rows += matches.weight();
            }
        }
        assertThat(graph.account().cacheBytes()).isPositive();
        assertThat(rows).isEqualTo(anchored(path, 30_000, Engine.RING).count());
    }

    @Test
    void withoutRoomForTriesTheRingAnswers() {
        long expected = join(Engine.TRIE).count();
        graph.account().reserve(graph.account().room() - 1000);
        assertThat(join(Engine.AUTO).explainCount().reason()).contains("no room");
        assertThat(join(Engine.AUTO).count()).isEqualTo(expected);
        assertThatThrownBy(join(Engine.TRIE)::count).isInstanceOf(OverBudgetException.class);
    }

    @Test
    void aCommitPatchesTheTriesAndSharesMostOfThem() {
        long before = join(Engine.TRIE).count();
        Object[] old = graph.account().caches().values().toArray();
        graph.apply(new Changes()
                .addEdge(100_000, 19_998, 0, 19_999)
                .addEdge(100_001, 19_999, 0, 30_000)
                .addEdge(100_002, 30_000, 0, 19_998));
        assertThat(join(Engine.AUTO).explainCount().reason()).contains("cached");
        assertThat(join(Engine.AUTO).count()).isEqualTo(before + 3);
        Object[] now = graph.account().caches().values().toArray();
        long both = GraphLayout.parseInstance(old, now).totalSize();
        assertThat(both).isLessThan(GraphLayout.parseInstance(old).totalSize() * 11 / 10);
    }

    @Test
    void patchedHubsCountAsFreshlyDecodedOnesDo() {
        GraphIndex dense = Shapes.graph(Shapes.skewed(400, 30_000, true));
        Matcher patching = new Matcher(dense, workers);
        Options onTries = Options.DEFAULT.withEngine(Engine.TRIE);
        Random random = new Random(1);
        for (int round = 0; round < 12; round++) {
            // A second copy of an edge costs its page the bitsets, and removing it brings them back.
            dense.apply(new Changes()
                    .removeEdge(random.nextInt(20_000))
                    .removeEdge(50_000 + round - 1)
                    .addEdge(50_000 + round, random.nextInt(100), 0, random.nextInt(100)));
            long patched = patching.join(dense.snapshot(), CYCLE, Arguments.NONE, onTries)
                    .count();
            GraphIndex copy = Shapes.graph(
                    edges -> dense.snapshot().forEachEdge((id, source, type, target) -> edges.add(source, target)));
            assertThat(patched)
                    .isEqualTo(new Matcher(copy, workers)
                            .join(copy.snapshot(), CYCLE, Arguments.NONE, onTries)
                            .count());
        }
    }

    @Test
    void theBytesOfTheCachesAreThoseOnTheHeap() {
        join(Engine.TRIE).matches(Variables.first(3, 3)).close();
        long heap = GraphLayout.parseInstance(graph.account().caches().values().toArray())
                .totalSize();
        assertThat(graph.account().cacheBytes()).isCloseTo(heap, withinPercentage(10));
    }

    private Join join(Engine engine) {
        return matcher.join(graph.snapshot(), CYCLE, Arguments.NONE, Options.DEFAULT.withEngine(engine));
    }

    private Join anchoredAt(int node) {
        return anchored(CYCLE, node, Engine.AUTO);
    }

    private Join anchored(Pattern shape, int node, Engine engine) {
        return matcher.join(
                graph.snapshot(),
                new Pattern(shape.nodes(), shape.edges(), List.of(new Condition.Anchor(0, 0))),
                new Arguments(List.of(), List.<int[]>of(new int[] {node})),
                Options.DEFAULT.withEngine(engine));
    }
}
