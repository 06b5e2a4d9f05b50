package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.core.graph.join.Fold;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;

/** Rules of the count planner that depend on the data: where they fire, where they do not, and that counts stay. */
class CountPlanTest {
    private static final Options ON_TRIES =
            Options.DEFAULT.withEngine(Engine.TRIE).withConcurrency(2);
    private static final String DIAMOND = "a>b b>c a>c b>d c>d";

    private final Workers workers = new Workers(2);

    @AfterEach
    void stop() {
        workers.close();
    }

    /** A hub with spokes has more neighbours than there are places for shared values. */
    @ParameterizedTest
    @CsvSource({"a>b b>c a>c, 6000", DIAMOND + ", 6000", DIAMOND + " a>d, 0", "a>b b>c c>a a>d d>e e>a, 0"})
    void mutualPairsAndLoopsShareTheirIntersections(String pattern, int spokes) {
        Random random = new Random(1);
        GraphIndex graph = Shapes.graph(edges -> {
            Set<List<Integer>> pairs = new HashSet<>();
            Shapes.Edges mostlyMutual = (source, target) -> {
                pairs.add(List.of(source, target));
                pairs.add(List.of(target, random.nextInt(4) == 0 ? target : source));
            };
            Shapes.skewed(400, 2500, true).accept(mostlyMutual);
            for (int spoke = 1; spoke < spokes; spoke++) {
                mostlyMutual.add(0, spoke);
            }
            pairs.forEach(pair -> edges.add(pair.get(0), pair.get(1)));
        });
        Join sums = join(new Matcher(graph, workers), graph, pattern, ON_TRIES);
        assertThat(sums.explainCount().plan()).contains("shared");
        assertThat(sums.count()).isPositive().isEqualTo(searched(graph, pattern));
    }

    /** {@link JoinOracleTest} holds the search to nested loops, on graphs too small for long lists. */
    @Test
    void sumsAgreeWithTheSearchOnRandomPatternsAndGraphs() {
        int first = Integer.getInteger("wcoj.seed", 0);
        for (int seed = first; seed < first + 120 * Integer.getInteger("wcoj.rounds", 1); seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            GraphIndex graph = randomGraph(random);
            String pattern = randomPattern(random);
            assertThat(join(new Matcher(graph, workers), graph, pattern, ON_TRIES)
                            .count())
                    .as("seed %d: %s", seed, pattern)
                    .isEqualTo(searched(graph, pattern));
        }
    }

    @Test
    void sumsAgreeWithTheSearchUnderAnchorsAndFiltersOnEdges() {
        int first = Integer.getInteger("wcoj.seed", 0);
        List<String> plans = new ArrayList<>();
        for (int seed = first; seed < first + 120 * Integer.getInteger("wcoj.rounds", 1); seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            GraphIndex graph = randomGraph(random);
            Pattern shape = Shapes.pattern(randomPattern(random));
            List<Condition> conditions = new ArrayList<>();
            List<Arguments.Predicate> tests = new ArrayList<>();
            List<int[]> anchors = new ArrayList<>();
            for (int more = 1 + random.nextInt(3); more > 0; more--) {
                if (random.nextBoolean()) {
                    conditions.add(
                            new Condition.Anchor(random.nextInt(shape.nodes().size()), anchors.size()));
                    anchors.add(random.ints(10 + random.nextInt(80), 0, 90).toArray());
                } else {
                    int edge = random.nextInt(shape.edges().size());
                    int modulus = 2 + random.nextInt(3);
                    conditions.add(new Condition.Test(tests.size(), Variables.edge(edge), 0.6, "a test"));
                    tests.add((nodes, edges) -> edges[edge] % modulus > 0);
                }
            }
            Pattern pattern = new Pattern(shape.nodes(), shape.edges(), conditions);
            Arguments arguments = new Arguments(tests, anchors);
            Matcher matcher = new Matcher(graph, workers);
            Join sums = matcher.join(graph.snapshot(), pattern, arguments, ON_TRIES);

            assertThat(sums.count())
                    .as("seed %d: %s", seed, pattern)
                    .isEqualTo(matcher.join(graph.snapshot(), pattern, arguments, ON_TRIES.withOrder(List.of(0)))
                            .count());
            plans.add(sums.explainCount().plan());
        }
        assertThat(plans)
                .filteredOn(plan -> plan.contains("Sum over") && plan.contains("anchors") && plan.contains("filtered"))
                .hasSizeGreaterThan(10);
    }

    /** The floor stands for a filter on the counts, so only the groups that reach it are compared. */
    @Test
    void groupsAndOrdersAgreeWithTheSearch() {
        int first = Integer.getInteger("wcoj.seed", 0);
        StringBuilder plans = new StringBuilder();
        for (int seed = first; seed < first + 200 * Integer.getInteger("wcoj.rounds", 1); seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            GraphIndex graph = randomGraph(random);
            Pattern shape = Shapes.pattern(
                    seed % 4 == 0 ? "a>b c>b" : seed % 8 == 1 ? "a>b b>c c>d d>a" : randomPattern(random));
            int size = shape.nodes().size();
            List<Condition> conditions = new ArrayList<>();
            List<Arguments.Predicate> tests = new ArrayList<>();
            for (int more = random.nextInt(3); more > 0; more--) {
                int node = random.nextInt(size);
                int edge = random.nextInt(shape.edges().size());
                if (random.nextBoolean()) {
                    conditions.add(Shapes.order(
                            node, (node + 1 + random.nextInt(size - 1)) % size, random.nextBoolean(), tests));
                } else {
                    conditions.add(new Condition.Test(tests.size(), Variables.edge(edge), 0.6, "a test"));
                    tests.add((nodes, edges) -> edges[edge] % 3 > 0);
                }
            }
            Variables wanted = switch (random.nextInt(4)) {
                case 0 -> Variables.node(random.nextInt(size));
                case 1 -> Variables.edge(random.nextInt(shape.edges().size()));
                default -> Variables.node(0).plus(Variables.node(2));
            };
            FoldGoal goal = new FoldGoal(wanted, wanted.nodes(), false);
            long floor = Integer.bitCount(wanted.nodes()) == 2 ? 1 + random.nextInt(4) : 1;
            Matcher matcher = new Matcher(graph, workers);
            Function<Options, Join> join = options -> matcher.join(
                    graph.snapshot(),
                    new Pattern(shape.nodes(), shape.edges(), conditions),
                    new Arguments(tests, List.of()),
                    options);

            Map<List<Integer>, Long> bySums = groups(join.apply(ON_TRIES), goal, floor);

            String plan = join.apply(ON_TRIES).explain(goal).plan();
            assertThat(bySums)
                    .as("seed %d: %s", seed, plan)
                    .isEqualTo(groups(join.apply(ON_TRIES.withOrder(List.of(0))), goal, floor));
            plans.append(plan);
        }
        assertThat(plans).contains("for each edge", "each apart", "ranked above", "ranked below", "& a table of");
    }

    @Test
    void subgraphsWhoseNodesMayCoincideAreCountedBySums() {
        for (String pattern : List.of("a>b b>c c>d d>a", "a-b b-c c-d d-a", DIAMOND, "a>b b>c")) {
            GraphIndex graph = Shapes.graph(Shapes.skewed(25, 90, false));
            Matcher matcher = new Matcher(graph, workers);
            Join sums = join(matcher, graph, pattern, ON_TRIES.withUnique(true));

            assertThat(sums.count())
                    .as(pattern)
                    .isPositive()
                    .isEqualTo(join(
                                    matcher,
                                    graph,
                                    pattern,
                                    ON_TRIES.withUnique(true).withOrder(List.of(0)))
                            .count());
            assertThat(sums.explainCount().plan()).as(pattern).contains("term(s) over ");
        }
    }

    private static Map<List<Integer>, Long> groups(Join join, FoldGoal goal, long floor) {
        Map<List<Integer>, Long> groups = new ConcurrentHashMap<>();
        Variables wanted = goal.wanted();
        join.fold(
                goal,
                arrival -> memory -> new Fold() {
                    @Override
                    public void add(int[] nodes, int[] edges, long weight) {
                        groups.merge(
                                IntStream.concat(
                                                IntStream.range(0, Integer.SIZE)
                                                        .filter(wanted::hasNode)
                                                        .map(node -> nodes[node]),
                                                IntStream.range(0, Long.SIZE)
                                                        .filter(wanted::hasEdge)
                                                        .map(edge -> edges[edge]))
                                        .boxed()
                                        .toList(),
                                weight,
                                Long::sum);
                    }

                    @Override
                    public long floor() {
                        return floor;
                    }
                });
        groups.values().removeIf(count -> count < floor);
        return groups;
    }

    private static GraphIndex randomGraph(Random random) {
        double mutual = random.nextInt(3) / 2.0;
        double loops = random.nextInt(3) / 8.0;
        Collection<List<Integer>> pairs = random.nextInt(3) == 0 ? new ArrayList<>() : new HashSet<>();
        Shapes.skewed(30 + random.nextInt(60), 150, true).accept((source, target) -> {
            pairs.add(List.of(source, target));
            if (random.nextDouble() < mutual) {
                pairs.add(List.of(target, source));
            }
            if (random.nextDouble() < loops) {
                pairs.add(List.of(source, source));
            }
        });
        return Shapes.graph(edges -> pairs.forEach(pair -> edges.add(pair.get(0), pair.get(1))));
    }

    private static String randomPattern(Random random) {
        int nodes = 3 + random.nextInt(3);
        String ways = List.of(">", ">", "-", ">>-").get(random.nextInt(4));
        List<String> edges = new ArrayList<>();
        for (int edge = 1, size = nodes + random.nextInt(3); edge <= size; edge++) {
            int one = edge < nodes ? edge : random.nextInt(nodes);
            int other = edge < nodes ? random.nextInt(edge) : (one + 1 + random.nextInt(nodes - 1)) % nodes;
            boolean flip = random.nextBoolean();
            edges.add("%c%c%c"
                    .formatted(
                            'a' + (flip ? one : other),
                            ways.charAt(random.nextInt(ways.length())),
                            'a' + (flip ? other : one)));
        }
        return String.join(" ", edges);
    }

    @Test
    void withoutThemNothingIsShared() {
        GraphIndex graph = Shapes.graph(Shapes.skewed(500, 3000, true));
        assertThat(plan(graph, DIAMOND)).contains("Sum over").doesNotContain("shared");
    }

    @Test
    void aCycleLeavesItsHubTheWayThatFewEdgesTake() {
        assertThat(plan(citations(false), "a>b b>c c>a")).contains("Sum over b in out(a), after a");
        assertThat(plan(citations(true), "a>b b>c c>a")).contains("Sum over c in in(a), after a");
    }

    private static GraphIndex citations(boolean reversed) {
        Random random = new Random(1);
        return Shapes.graph(edges -> {
            for (int paper = 200; paper < 3000; paper++) {
                for (int cited : random.ints(0, 200).distinct().limit(4).toArray()) {
                    edges.add(reversed ? cited : paper, reversed ? paper : cited);
                }
                edges.add(paper, 200 + (paper * 7 + 1) % 2800);
            }
        });
    }

    /** The plan is chosen by what the cache knows, which is from before the commit. */
    @ParameterizedTest
    @ValueSource(strings = {"a>b b>c c>a", "a>b a>b", "a-b b-c c-a"})
    void theFirstParallelEdgeChangesThePlan(String pattern) {
        GraphIndex graph = Shapes.graph(edges -> {
            for (int node = 0; node < 3; node++) {
                edges.add(node, (node + 1) % 3);
            }
        });
        Matcher matcher = new Matcher(graph, workers);
        long before = join(matcher, graph, pattern, ON_TRIES).count();
        Changes parallel = new Changes();
        parallel.addEdge(3, 0, 0, 1);
        graph.apply(parallel);
        assertThat(join(matcher, graph, pattern, ON_TRIES).count())
                .isGreaterThan(before)
                .isEqualTo(searched(graph, pattern));
    }

    private String plan(GraphIndex graph, String pattern) {
        return join(new Matcher(graph, workers), graph, pattern, ON_TRIES)
                .explainCount()
                .plan();
    }

    private long searched(GraphIndex graph, String pattern) {
        return join(new Matcher(graph, workers), graph, pattern, ON_TRIES.withOrder(List.of(0)))
                .count();
    }

    private static Join join(Matcher matcher, GraphIndex graph, String pattern, Options options) {
        return matcher.join(graph.snapshot(), Shapes.pattern(pattern), Arguments.NONE, options);
    }
}
