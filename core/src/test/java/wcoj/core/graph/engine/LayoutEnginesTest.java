package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jol.info.GraphLayout;
import wcoj.core.graph.join.TupleList;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.memory.QueryMemory;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.GraphIndex;

/** The jobs of the LOUDS tries and the hash tables: a short budget, and relations that live for one query. */
class LayoutEnginesTest {
    private static final Pattern CYCLE = Shapes.pattern("a>b b>c c>a");

    private final Workers workers = new Workers(1);
    private final GraphIndex graph = Shapes.graph(new MemoryBudget(1 << 26), Shapes.skewed(12_000, 30_000, false));
    private final Matcher matcher = new Matcher(graph, workers);

    @AfterEach
    void stop() {
        workers.close();
    }

    @Test
    void aShrinkingBudgetGoesFromArraysToLoudsToTheRing() {
        List<Engine> engines = new ArrayList<>();
        List<List<String>> results = new ArrayList<>();
        for (long room : new long[] {8 << 20, 700_000, 50_000}) {
            graph.account().dropCaches();
            graph.account().reserve(graph.account().room() - room);
            results.add(rows(join(Engine.AUTO)));
            engines.add(join(Engine.AUTO).explain().engine());
            assertThat(graph.account().cacheBytes() > 0).isEqualTo(room > 50_000);
        }
        assertThat(engines).containsExactly(Engine.TRIE, Engine.LOUDS, Engine.RING);
        assertThat(results.get(0)).isNotEmpty().isEqualTo(results.get(1)).isEqualTo(results.get(2));
        assertThatThrownBy(join(Engine.LOUDS)::count).isInstanceOf(OverBudgetException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOUDS"})
    void loudsBuiltLeapByLeapCountsParallelEdgesAndLoops(Engine engine) {
        Pattern undirected = Shapes.pattern("a-b b-c c-a");
        long expected = join(undirected, Arguments.NONE, Options.DEFAULT.withEngine(Engine.HASH))
                .count();
        graph.account().reserve(graph.account().room() - 800_000);
        assertThat(join(undirected, Arguments.NONE, Options.DEFAULT.withEngine(engine))
                        .count())
                .isEqualTo(expected);
        assertThat(graph.account().cacheBytes()).isPositive();
    }

    @Test
    void aCommitRebuildsOnlyThePagesThatItTouches() {
        long before = join(Engine.LOUDS).count();
        Object[] old = graph.account().caches().values().toArray();
        long oldBytes = GraphLayout.parseInstance(old).totalSize();
        assertThat(graph.account().cacheBytes()).isCloseTo(oldBytes, withinPercentage(5));
        graph.apply(new Changes()
                .addEdge(100_000, 11_998, 0, 11_999)
                .addEdge(100_001, 11_999, 0, 30_000)
                .addEdge(100_002, 30_000, 0, 11_998));
        assertThat(join(Engine.LOUDS).count()).isEqualTo(before + 3);
        Object[] now = graph.account().caches().values().toArray();
        assertThat(GraphLayout.parseInstance(old, now).totalSize()).isBetween(oldBytes + 1, oldBytes * 11 / 10);
    }

    @Test
    void hashTablesLiveInTheQuerysMemoryAndServeSeveralThreads() {
        long[] held = new long[2];
        QueryMemory memory = new QueryMemory() {
            @Override
            public void allocate(long bytes) {
                held[0] += bytes;
                held[1] = Math.max(held[1], held[0]);
            }

            @Override
            public void release(long bytes) {
                held[0] -= bytes;
            }
        };
        Options options =
                Options.DEFAULT.withEngine(Engine.HASH).withMemory(memory).withConcurrency(2);
        List<String> rows = rows(join(CYCLE, Arguments.NONE, options));
        assertThat(graph.account().cacheBytes()).isZero();
        assertThat(held[0]).isZero();
        assertThat(held[1]).isGreaterThan(30_000 * 8);
        assertThat(rows).isEqualTo(rows(join(Engine.TRIE)));
    }

    @Test
    void underAutoAFilterSeesEachEdgeOnce() {
        GraphIndex dense = Shapes.graph(Shapes.complete(70));
        AtomicLong calls = new AtomicLong();
        Pattern shape = Shapes.pattern("a>b b>c c>d a>d");
        List<Condition> conditions = IntStream.range(0, 4)
                .<Condition>mapToObj(edge -> new Condition.Test(edge, Variables.edge(edge), 0.5, "odd"))
                .toList();
        List<Arguments.Predicate> tests = IntStream.range(0, 4)
                .<Arguments.Predicate>mapToObj(
                        edge -> (nodes, edges) -> calls.incrementAndGet() > 0 && edges[edge] % 2 == 1)
                .toList();
        long[] counts = new long[2];
        long[] tested = new long[2];
        for (int i = 0; i < 2; i++) {
            counts[i] = new Matcher(dense, workers)
                    .join(
                            dense.snapshot(),
                            new Pattern(shape.nodes(), shape.edges(), conditions),
                            new Arguments(tests, List.of()),
                            Options.DEFAULT
                                    .withEngine(i == 0 ? Engine.AUTO : Engine.TRIE)
                                    .withOrder(List.of(0)))
                    .count();
            tested[i] = calls.getAndSet(0);
        }
        assertThat(counts[0]).isPositive().isEqualTo(counts[1]);
        assertThat(tested[0])
                .isLessThanOrEqualTo(4L * dense.snapshot().edgeCount())
                .isLessThan(tested[1] / 10);
    }

    /** As a mere test, the list would cost a step for each of the millions of pairs of nodes. */
    @ParameterizedTest
    @EnumSource(names = {"TRIE", "LOUDS", "HASH"})
    void aListOfTuplesIsFollowedAndNotOnlyTested(Engine engine) {
        Pattern apart = Shapes.pattern("a>b c>d");
        List<int[]> pairs = IntStream.range(0, 100)
                .mapToObj(i -> new int[] {11_000 + i, 10_000 + i})
                .toList();
        Condition listed = new Condition.Test(0, Variables.node(0).plus(Variables.node(2)), 1e-6, "listed");
        Join join = join(
                new Pattern(apart.nodes(), apart.edges(), List.of(listed)),
                new Arguments(List.of(new TupleList(new int[] {0, 2}, pairs)), List.of()),
                Options.DEFAULT.withEngine(engine));
        assertThat(join.count())
                .isPositive()
                .isEqualTo(pairs.stream()
                        .mapToLong(pair -> degree(pair[0]) * degree(pair[1]))
                        .sum());
        assertThat(join.steps()).isLessThan(100_000);
    }

    private long degree(int node) {
        return graph.snapshot().neighbours(0, Direction.OUT, node).degree();
    }

    private static List<String> rows(Join join) {
        List<String> rows = new ArrayList<>();
        try (Matches matches = join.matches(Variables.first(3, 3))) {
            while (matches.next()) {
                rows.add(matches.node(0) + " " + matches.edge(0) + " " + matches.edge(1) + " " + matches.edge(2));
            }
        }
        return rows.stream().sorted().toList();
    }

    private Join join(Engine engine) {
        return join(CYCLE, Arguments.NONE, Options.DEFAULT.withEngine(engine));
    }

    private Join join(Pattern pattern, Arguments arguments, Options options) {
        return matcher.join(graph.snapshot(), pattern, arguments, options);
    }
}
