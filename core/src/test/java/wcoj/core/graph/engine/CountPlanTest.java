package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
