package wcoj.core.graph.engine;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Tactics;

/**
 * Every way to ask for a result, against {@link NestedLoops}. {@code -Dwcoj.seed=N} starts at another seed, and {@code
 * -Dwcoj.rounds=N} tries that many times as much.
 */
class JoinOracleTest {
    private static final int SEED = Integer.getInteger("wcoj.seed", 0);
    private static final int GRAPHS = 120 * Integer.getInteger("wcoj.rounds", 1);
    /** Scattered ids make each match cost a qdag a descent of its own. */
    private static final int MOST_MATCHES_ON_QDAGS = 300;

    private static final Workers WORKERS = new Workers(2);

    private final StringBuilder plans = new StringBuilder();

    @AfterAll
    static void stop() {
        WORKERS.close();
    }

    @Test
    void everyEngineAgreesWithNestedLoopsThroughCommits() {
        IntStream.range(SEED, SEED + GRAPHS).forEach(this::check);
        for (String form : List.of(
                "by symmetry times",
                "Table:",
                "on bit rows",
                "-1 times",
                "with a self-loop",
                "shared",
                "filtered",
                "before the join",
                ", given",
                "ranked above",
                "ranked below",
                "term(s) over ",
                "for each edge",
                "each apart")) {
            assertThat(plans.indexOf(form)).as("a plan with '%s'", form).isNotNegative();
        }
    }

    private void check(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        ModelGraph graph = new ModelGraph(random);
        try (GraphIndex index =
                GraphIndex.builder(MemoryBudget.unlimited().open()).build()) {
            Matcher matcher = new Matcher(index, WORKERS);
            matcher.tune(new Tactics(Form.values()[seed & 1], Strategy.BACKTRACKING, Estimator.DENSITY));
            index.apply(graph.change(45));
            for (int round = 0; round < 4; round++) {
                ModelGraph before = graph.copy();
                Snapshot older = index.snapshot();
                index.apply(graph.change(1 + random.nextInt(8)));
                if (random.nextInt(3) == 0) {
                    index.merge();
                    matcher.refreshCaches();
                }
                ModelGraph own = graph.copy();
                Snapshot uncommitted = index.snapshot().with(own.change(4));
                check(matcher, index.snapshot(), graph, random, seed);
                check(matcher, older, before, random, seed);
                check(matcher, uncommitted, own, random, seed);
            }
        }
    }

    private void check(Matcher matcher, Snapshot snapshot, ModelGraph graph, Random random, int seed) {
        RandomPatterns query = new RandomPatterns(random, graph);
        Pattern pattern = query.pattern;
        List<List<Integer>> expected = NestedLoops.matches(graph, pattern, query.arguments());
        if (expected == null) {
            return;
        }
        Options options = options(pattern, random);
        expected = keep(expected, pattern, options);
        Variables all = Variables.first(pattern.nodes().size(), pattern.edges().size());
        Variables some = all.within(new Variables(random.nextInt(), random.nextLong() & random.nextLong()));
        Map<List<Integer>, Long> groups = bag(expected, pattern, some);
        Map<List<Integer>, Long> once = new HashMap<>(groups);
        once.replaceAll((row, weight) -> 1L);
        for (Engine engine : Engine.values()) {
            if (engine == Engine.QDAG && expected.size() > MOST_MATCHES_ON_QDAGS) {
                continue;
            }
            Join join = matcher.join(snapshot, pattern, query.arguments(), options.withEngine(engine));
            String what = "seed " + seed + ", " + engine + ", " + options + ", " + pattern + "\n";
            long count = join.count();
            String plan = join.explainCount().plan();
            plans.append(plan);
            assertThat(count).as(what + plan).isEqualTo(expected.size());
            String grouping = join.explain(new FoldGoal(some, 0, false)).plan();
            plans.append(grouping);
            what += join.explain().plan();
            assertThat(read(join.matches(all), pattern, all)).as(what).isEqualTo(bag(expected, pattern, all));
            assertThat(read(join.matches(some), pattern, some)).as(what).isEqualTo(groups);
            assertThat(read(join.groups(some), pattern, some))
                    .as(what + grouping)
                    .isEqualTo(groups);
            assertThat(read(join.distinct(some), pattern, some)).as(what).isEqualTo(once);
        }
    }

    private static Options options(Pattern pattern, Random random) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, pattern.nodes().size()).boxed().toList());
        Collections.shuffle(order, random);
        boolean doublesLoops =
                pattern.edges().stream().anyMatch(edge -> edge.orientation() == Edge.Orientation.BOTH_WAYS);
        return Options.DEFAULT
                .withConcurrency(1 + random.nextInt(3))
                .withOrder(random.nextInt(6) == 0 ? order : List.of())
                .withUnique(random.nextInt(4) == 0 && !doublesLoops)
                .withPartition(0, random.nextInt(8) == 0 ? 2 : 1);
    }

    /** The matches that {@code unique} and the partition leave. */
    private static List<List<Integer>> keep(List<List<Integer>> matches, Pattern pattern, Options options) {
        int nodes = pattern.nodes().size();
        Map<Object, List<Integer>> smallest = new HashMap<>();
        for (List<Integer> match : matches) {
            Object subgraph =
                    List.of(Set.copyOf(match.subList(0, nodes)), Set.copyOf(match.subList(nodes, match.size())));
            smallest.merge(
                    subgraph,
                    match,
                    (a, b) -> Arrays.compare(a.toArray(Integer[]::new), b.toArray(Integer[]::new)) <= 0 ? a : b);
        }
        return (options.unique() ? smallest.values() : matches)
                .stream()
                        .filter(match -> Partition.shareOf(
                                        match.get(0), options.partition().of())
                                == 0)
                        .toList();
    }

    private static Map<List<Integer>, Long> bag(List<List<Integer>> matches, Pattern pattern, Variables wanted) {
        int[] columns = columns(pattern, wanted);
        return matches.stream()
                .map(match -> Arrays.stream(columns).mapToObj(match::get).toList())
                .collect(groupingBy(identity(), counting()));
    }

    private static Map<List<Integer>, Long> read(Matches matches, Pattern pattern, Variables wanted) {
        int nodes = pattern.nodes().size();
        int[] columns = columns(pattern, wanted);
        Map<List<Integer>, Long> bag = new HashMap<>();
        try (matches) {
            while (matches.next()) {
                List<Integer> row = Arrays.stream(columns)
                        .mapToObj(column -> column < nodes ? matches.node(column) : matches.edge(column - nodes))
                        .toList();
                bag.merge(row, matches.weight(), Long::sum);
            }
        }
        return bag;
    }

    private static int[] columns(Pattern pattern, Variables wanted) {
        int nodes = pattern.nodes().size();
        return IntStream.range(0, nodes + pattern.edges().size())
                .filter(column -> column < nodes ? wanted.hasNode(column) : wanted.hasEdge(column - nodes))
                .toArray();
    }
}
