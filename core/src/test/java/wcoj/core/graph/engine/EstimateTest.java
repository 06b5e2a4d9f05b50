package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.core.graph.join.TupleList;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.RingTries;

/** The planner's estimates against true counts on a skewed graph, and the choices that follow from them. */
class EstimateTest {
    private static final int NODES = 4000;
    private static final GraphIndex GRAPH = Shapes.graph(Shapes.skewed(NODES, 24_000, true));
    private static final int HUB = 0;
    private static final int LEAF = NODES - 5;

    private final Workers workers = new Workers(1);
    private final Matcher matcher = new Matcher(GRAPH, workers);

    @AfterEach
    void stop() {
        workers.close();
    }

    /** One matcher serves all anchors in turn, so a plan that is cached for one must not be taken for another. */
    @ParameterizedTest
    @ValueSource(strings = {"a>b", "a>b b>c", "a>b a>c", "b>a a>c", "a-b b-c"})
    void anAnchorIsEstimatedByTheDegreesOfItsNodes(String shape) {
        List<int[]> anchors = List.of(
                new int[] {LEAF},
                new int[] {HUB},
                new int[] {40},
                range(0, 20),
                range(NODES - 20, NODES),
                range(0, 1500),
                range(NODES - 1500, NODES),
                IntStream.concat(IntStream.range(NODES - 1000, NODES), IntStream.of(HUB))
                        .toArray());
        for (int[] anchor : anchors) {
            Join join = join(shape, anchorsOn(0), anchors(anchor));

            assertNear(join.explain().estimatedRows(), join.count(), 3, shape + " from " + anchor[0]);
        }
    }

    @Test
    void cachedArraysGiveTheDegreesThatTheRingGives() {
        GraphIndex withParallelEdges = Shapes.graph(Shapes.skewed(300, 3000, false));
        Snapshot snapshot = withParallelEdges.snapshot();
        Matcher own = new Matcher(withParallelEdges, workers);
        own.join(snapshot, Shapes.pattern("a>b b>c c>a"), Arguments.NONE, Options.DEFAULT.withEngine(Engine.TRIE))
                .count();

        for (Relation.Way way : List.of(Relation.Way.OUT, Relation.Way.IN)) {
            Relation relation = new Relation(Types.of(0), way);
            assertThat(own.cache.degrees(snapshot).degrees(relation, range(0, 300)))
                    .isEqualTo(new RingTries(snapshot).degrees(relation, range(0, 300)));
        }
    }

    @Test
    void pairwiseRowsAreThePrefixesOfAPathFromTheAnchor() {
        for (int node : new int[] {LEAF, HUB}) {
            Arguments anchor = anchors(new int[] {node});
            long prefixes = 1
                    + join("a>b", anchorsOn(0), anchor).count()
                    + join("a>b b>c", anchorsOn(0), anchor).count();

            assertNear(join("a>b b>c", anchorsOn(0), anchor).explain().pairwiseRows(), prefixes, 3, "from " + node);
        }
    }

    @Test
    void theSearchLeavesFromTheAnchorWithFewerEdges() {
        List<Condition> ends = anchorsOn(0, 3);
        int[] hub = {HUB};
        int[] leaf = {LEAF};

        assertThat(join("a>b b>c c>d", ends, anchors(hub, leaf)).explain().order())
                .endsWith("c", "b");
        assertThat(join("a>b b>c c>d", ends, anchors(leaf, hub)).explain().order())
                .endsWith("b", "c");
    }

    @Test
    void aHubPaysForTriesAndALeafDoesNot() {
        GRAPH.account().dropCaches();
        assertThat(join("a>b b>c", anchorsOn(0), anchors(new int[] {LEAF}))
                        .explain()
                        .engine())
                .isEqualTo(Engine.RING);
        assertThat(join("a>b b>c", anchorsOn(0), anchors(new int[] {HUB}))
                        .explain()
                        .engine())
                .isEqualTo(Engine.TRIE);
    }

    static Stream<Condition> conditionsOnAPath() {
        Condition closed = exists(0, "a>c");
        Condition returned = exists(0, "b>a");
        Condition onward = exists(1, "c>d");
        return Stream.of(
                new Condition.Not(closed),
                new Condition.Not(returned),
                new Condition.Not(exists(1, "a>d c>d")),
                onward,
                exists(3, "c>d d>e e>f"),
                new Condition.AnyOf(List.of(closed, returned, onward)),
                new Condition.Not(new Condition.AnyOf(List.of(closed, returned))),
                new Condition.AnyOf(List.of(new Condition.Not(closed), returned)));
    }

    @ParameterizedTest
    @MethodSource("conditionsOnAPath")
    void nestedPatternsAreEstimatedForEachRowThatTheyTest(Condition condition) {
        Join join = join("a>b b>c", List.of(condition), Arguments.NONE);
        Explanation explained = join.explain();
        long paths = join("a>b b>c", List.of(), Arguments.NONE).count();

        assertNear(explained.estimatedRows(), join.count(), 1.5, explained.plan());
        assertThat(explained.pairwiseRows()).isLessThan(2.0 * paths);
        assertThat(rowsShownIn(explained.plan())).isNotEmpty().allMatch(rows -> rows < 100.0 * paths, explained.plan());
    }

    @Test
    void aRareNestedPatternLeavesFewRows() {
        Join join = join("a>b b>c", List.of(exists(0, "a>c")), Arguments.NONE);
        long paths = join("a>b b>c", List.of(), Arguments.NONE).count();

        assertThat(join.explain().estimatedRows()).isBetween(join.count() / 2.0, paths / 5.0);
    }

    /** Two hubs share all their spokes, so the model gives the edge between them a probability far above 1. */
    @Test
    void noEstimateExceedsWhatTheSizesAllow() {
        GraphIndex hubs = Shapes.graph(edges -> {
            for (int spoke = 2; spoke < 3000; spoke++) {
                edges.add(spoke % 2, spoke);
                edges.add(spoke, spoke % 2);
            }
        });
        Explanation clique = new Matcher(hubs, workers)
                .join(hubs.snapshot(), Shapes.pattern("a>b a>c a>d b>c b>d c>d"), Arguments.NONE, Options.DEFAULT)
                .explain();

        assertThat(clique.estimatedRows()).isPositive().isLessThanOrEqualTo(clique.agmBound());
        assertThat(rowsShownIn(clique.plan())).isNotEmpty().allMatch(rows -> rows <= clique.agmBound() + 1);
    }

    @Test
    void parallelEdgesMayGiveMoreRowsThanThereAreBindingsOfNodes() {
        GraphIndex pair =
                Shapes.graph(edges -> IntStream.range(0, 2000).forEach(edge -> edges.add(edge % 2, 1 - edge % 2)));
        Join join = new Matcher(pair, workers)
                .join(pair.snapshot(), Shapes.pattern("a>b b>c"), Arguments.NONE, Options.DEFAULT);

        assertNear(join.explain().estimatedRows(), join.count(), 1.5, "parallel edges");
    }

    @Test
    void tuplesAreEstimatedByTheirNumberAndDegrees() {
        for (int first : new int[] {0, NODES - 1000}) {
            List<int[]> pairs = IntStream.range(0, 500)
                    .mapToObj(i -> new int[] {first + i, 2000 + i})
                    .toList();
            Condition listed = new Condition.Test(0, new Variables(0b101, 0), 0.5, "pairs");
            Join join = join(
                    "a>b c>d",
                    List.of(listed),
                    new Arguments(List.of(new TupleList(new int[] {0, 2}, pairs)), List.of()));

            assertNear(join.explain().estimatedRows(), join.count(), 2, "pairs from " + first);
        }
    }

    private static void assertNear(double estimate, long truth, double factor, String what) {
        assertThat(truth).as(what).isPositive();
        assertThat(estimate).as(what).isBetween(truth / factor, truth * factor);
    }

    private static List<Double> rowsShownIn(String plan) {
        return java.util.regex.Pattern.compile("about ([0-9,]+) rows")
                .matcher(plan)
                .results()
                .map(found -> Double.valueOf(found.group(1).replace(",", "")))
                .toList();
    }

    /** A pattern within the path {@code a>b b>c}, with so many nodes of its own. */
    private static Condition exists(int ownNodes, String shape) {
        Pattern nested = Shapes.pattern(shape);
        List<Node> own = ownNodes == 0 ? List.of() : nested.nodes().subList(3, 3 + ownNodes);
        return new Condition.Exists(3, 2, own, nested.edges(), List.of());
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private static List<Condition> anchorsOn(int... variables) {
        return IntStream.range(0, variables.length)
                .<Condition>mapToObj(i -> new Condition.Anchor(variables[i], i))
                .toList();
    }

    private static Arguments anchors(int[]... lists) {
        return new Arguments(List.of(), List.of(lists));
    }

    private Join join(String shape, List<Condition> conditions, Arguments arguments) {
        return matcher.join(GRAPH.snapshot(), Shapes.pattern(shape, conditions), arguments, Options.DEFAULT);
    }
}
