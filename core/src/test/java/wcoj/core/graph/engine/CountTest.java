package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.store.index.GraphIndex;

/** Counts on graphs that are large enough for marks, galloping, long rows of bits and helper threads. */
class CountTest {
    private static final Options ON_TRIES =
            Options.DEFAULT.withEngine(Engine.TRIE).withConcurrency(2);

    private final Workers workers = new Workers(2);

    @AfterEach
    void stop() {
        workers.close();
    }

    @ParameterizedTest
    @CsvSource({
        "a>b b>c c>a, by symmetry",
        "a-b b-c c-a, by symmetry",
        "a>b b>c a>c b>d c>d, Sum over",
        "a>b b>c c>d d>a, Table",
        "a-b b-c c-d d-a, Table",
        "a>b b>c c>d d>e e>a, Table",
        "a>b b>c c>d d>a a>e b>e, Table",
        "a>b b>c c>a a>d d>e e>a, Sum over",
        "a>b a>c a>d b>c b>d c>d, Sum over",
        "a>b b>c c>d d>e e>f, remembered"
    })
    void sumsAgreeWithTheSearch(String pattern, String form) {
        for (boolean simple : new boolean[] {true, false}) {
            GraphIndex graph = Shapes.graph(Shapes.skewed(500, simple ? 3000 : 1700, simple));
            Join sums = join(graph, pattern, ON_TRIES);
            assertThat(sums.count())
                    .isPositive()
                    .isEqualTo(
                            join(graph, pattern, ON_TRIES.withOrder(List.of(0))).count());
            if (simple) {
                assertThat(sums.explainCount().plan()).contains(form);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a>b a>c a>d b>c b>d c>d, 150, 20260275",
        "a-b a-c a-d b-c b-d c-d, 150, 486246600",
        "a>b a>c a>d a>e b>c b>d b>e c>d c>e d>e, 70, 12103014"
    })
    void countsCliquesOnRowsOfSeveralWords(String pattern, int nodes, long expected) {
        Join join = join(Shapes.graph(Shapes.complete(nodes)), pattern, ON_TRIES);
        assertThat(join.count()).isEqualTo(expected);
        assertThat(join.explainCount().plan()).contains("on bit rows");
    }

    /** Lists of hundreds of nodes have heads, are cut at their bounds, and make long rows of bits. */
    @ParameterizedTest
    @CsvSource({"a>b b>c c>a", "a-b b-c c-a", "a>b b>c a>c", "a>b b>c a>c b>d c>d", "a>b a>c a>d b>c b>d c>d"})
    void longListsAgreeWithNeighbourSets(String pattern) {
        int nodes = 1100;
        BitSet[] out = new BitSet[nodes];
        BitSet[] in = new BitSet[nodes];
        Arrays.setAll(out, node -> new BitSet());
        Arrays.setAll(in, node -> new BitSet());
        Random random = new Random(1);
        GraphIndex graph = Shapes.graph(edges -> {
            for (int i = 0; i < 30_000; i++) {
                int source = (int) (nodes * Math.pow(random.nextDouble(), 4));
                int target = random.nextInt(random.nextBoolean() ? nodes : 200);
                if (source != target && !out[source].get(target) && !in[source].get(target)) {
                    out[source].set(target);
                    in[target].set(source);
                    edges.add(source, target);
                }
            }
        });
        long expected = count(Shapes.pattern(pattern), out, in, new int[4], 0);
        assertThat(join(graph, pattern, ON_TRIES).count()).isEqualTo(expected);
        assertThat(join(graph, pattern, ON_TRIES.withOrder(List.of(1, 0))).count())
                .isEqualTo(expected);
    }

    /** For a graph and pattern in which no edge can be taken twice. */
    private static long count(Pattern pattern, BitSet[] out, BitSet[] in, int[] bound, int variable) {
        BitSet candidates = new BitSet();
        candidates.set(0, out.length);
        for (Edge edge : pattern.edges()) {
            if (Math.max(edge.source(), edge.target()) == variable) {
                int other = bound[edge.other(variable)];
                BitSet list = (BitSet) (edge.target() == variable ? out : in)[other].clone();
                if (edge.orientation() == Edge.Orientation.UNDIRECTED) {
                    list.or((edge.target() == variable ? in : out)[other]);
                }
                candidates.and(list);
            }
        }
        if (variable == pattern.nodes().size() - 1) {
            return candidates.cardinality();
        }
        return candidates.stream()
                .mapToLong(node -> {
                    bound[variable] = node;
                    return count(pattern, out, in, bound, variable + 1);
                })
                .sum();
    }

    @Test
    void countsCliquesAroundAHubThatIsTooLargeForBitRows() {
        int triangles = 1500;
        GraphIndex graph = Shapes.graph(edges -> {
            Shapes.complete(40).accept(edges);
            for (int first = 100; first < 100 + 3 * triangles; first += 3) {
                for (int corner = 0; corner < 3; corner++) {
                    edges.add(0, first + corner);
                    edges.add(first + Math.min(corner, (corner + 1) % 3), first + Math.max(corner, (corner + 1) % 3));
                }
            }
        });
        Join join = join(graph, "a>b a>c a>d b>c b>d c>d", ON_TRIES);
        assertThat(join.count()).isEqualTo(91_390 + triangles);
        assertThat(join.explainCount().plan()).contains("on bit rows");
    }

    /** Every edge touches one of three hubs, so any two of a triangle's edges have quadratically many matches. */
    @ParameterizedTest
    @EnumSource(names = {"TRIE", "LOUDS", "HASH", "RING"})
    void tenTimesTheEdgesCostTenTimesTheSteps(Engine engine) {
        for (String pattern : List.of("a>b b>c c>a", "a>b b>c a>c")) {
            for (List<Integer> order : List.of(List.<Integer>of(), List.of(0, 1, 2), List.of(2, 1, 0))) {
                Options options = Options.DEFAULT.withEngine(engine).withOrder(order);
                double growth = (double) stepsOnHubs(4000, pattern, options) / stepsOnHubs(400, pattern, options);
                assertThat(growth).as("%s in order %s", pattern, order).isBetween(5.0, 13.0);
            }
        }
    }

    private long stepsOnHubs(int spokes, String pattern, Options options) {
        GraphIndex graph = Shapes.graph(edges -> {
            for (int spoke = 3; spoke < 3 + spokes; spoke++) {
                edges.add(spoke % 3, spoke);
                edges.add(spoke, spoke % 3);
            }
            edges.add(3, 6);
        });
        Join join = join(graph, pattern, options);
        assertThat(join.count()).isEqualTo(3);
        return join.steps();
    }

    /** Among so many nodes marks never pay, so one hoisted list gallops through lists with weights and without. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void anEdgeAndATestForOneShareTheirLists(int seed) {
        Random random = new Random(seed);
        GraphIndex graph = Shapes.graph(edges -> {
            for (int i = 0; i < 24; i++) {
                edges.add(3000 * random.nextInt(7), 3000 * random.nextInt(7));
            }
        });
        Pattern shape = Shapes.pattern("a>b b>a a>c");
        Pattern pattern = new Pattern(
                shape.nodes(),
                shape.edges().stream()
                        .map(e ->
                                new Edge(e.name(), e.source(), e.target(), e.orientation(), e.types(), Edge.REPEATABLE))
                        .toList(),
                List.of(new Condition.Exists(
                        3, 3, List.of(), Shapes.pattern("c>a").edges(), List.of())));
        Matcher matcher = new Matcher(graph, workers);
        assertThat(matcher.join(graph.snapshot(), pattern, Arguments.NONE, ON_TRIES)
                        .count())
                .isPositive()
                .isEqualTo(matcher.join(graph.snapshot(), pattern, Arguments.NONE, ON_TRIES.withEngine(Engine.RING))
                        .count());
    }

    @Test
    void aGraphLargeEnoughToPrefetchCountsTheSame() {
        GraphIndex dense = Shapes.graph(Shapes.skewed(500, 3000, true));
        GraphIndex spread = Shapes.graph(edges ->
                Shapes.skewed(500, 3000, true).accept((source, target) -> edges.add(2000 * source, 2000 * target)));
        assertThat(join(spread, "a>b b>c c>a", ON_TRIES).count())
                .isPositive()
                .isEqualTo(join(dense, "a>b b>c c>a", ON_TRIES).count());
    }

    @Test
    void aCountPastSixtyFourBitsIsAnError() {
        GraphIndex star = Shapes.graph(edges -> {
            for (int leaf = 1; leaf <= 10_000; leaf++) {
                edges.add(0, leaf);
            }
        });
        assertThat(join(star, "a>b a>c a>d a>e", ON_TRIES).count()).isEqualTo(10_000L * 9999 * 9998 * 9997);
        assertThatThrownBy(join(star, "a>b a>c a>d a>e a>f", ON_TRIES)::count)
                .isInstanceOf(CountOverflowException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIE", "RING"})
    void aSearchMultipliesParallelEdgesWithoutListingThem(Engine engine) {
        GraphIndex pair = Shapes.graph(edges -> {
            for (int copy = 0; copy < 1000; copy++) {
                edges.add(0, 1);
                edges.add(1, 0);
            }
        });
        Options searching = Options.DEFAULT.withEngine(engine).withOrder(List.of(0));
        assertThat(join(pair, "a>b b>c c>d d>e e>f", searching).count()).isEqualTo(2L * 1000 * 1000 * 999 * 999 * 998);
        assertThatThrownBy(join(pair, "a>b b>c c>d d>e e>f f>g g>h", searching)::count)
                .isInstanceOf(CountOverflowException.class);
    }

    @ParameterizedTest
    @CsvSource({"a>b b>c c>a, 1.5", "a>b b>c c>d d>a, 2", "a>b a>c a>d b>c b>d c>d, 2", "a>b b>c c>d d>e e>a, 2.5"})
    void theAgmBoundIsTheEdgesToThePowerOfTheCover(String pattern, double cover) {
        GraphIndex graph = Shapes.graph(Shapes.skewed(2000, 3000, false));
        assertThat(join(graph, pattern, ON_TRIES).explain().agmBound())
                .isCloseTo(Math.pow(3000, cover), withinPercentage(0.01));
    }

    private Join join(GraphIndex graph, String pattern, Options options) {
        return new Matcher(graph, workers).join(graph.snapshot(), Shapes.pattern(pattern), Arguments.NONE, options);
    }
}
