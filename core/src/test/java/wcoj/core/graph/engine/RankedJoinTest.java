package wcoj.core.graph.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Estimator;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Strategy;
import wcoj.core.structure.qdag.Tactics;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Ranking;
import wcoj.core.structure.rank.Score;

class RankedJoinTest {
    private static final Workers WORKERS = new Workers(1);

    @AfterAll
    static void stop() {
        WORKERS.close();
    }

    @Test
    void everyEngineKeepsTheBestMatchesThroughCommits() {
        int pruned = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            ModelGraph graph = new ModelGraph(random);
            try (GraphIndex index =
                    GraphIndex.builder(MemoryBudget.unlimited().open()).build()) {
                Matcher matcher = new Matcher(index, WORKERS);
                matcher.tune(new Tactics(Form.values()[seed & 1], Strategy.values()[seed >> 1 & 1], Estimator.DENSITY));
                index.apply(graph.change(45));
                for (int round = 0; round < 4; round++) {
                    index.apply(graph.change(4));
                    ModelGraph own = graph.copy();
                    Snapshot snapshot = index.snapshot().with(own.change(random.nextInt(3)));
                    pruned += check(matcher, snapshot, own, random, seed);
                }
            }
        }
        assertThat(pruned).as("joins that left matches out").isGreaterThan(100);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIE", "QDAG"})
    void theBestFewCostASmallPartOfTheWhole(Engine engine) {
        try (GraphIndex index = Shapes.graph(Shapes.skewed(200, 3000, false))) {
            Matcher matcher = new Matcher(index, WORKERS);
            Pattern cycle = Shapes.pattern("a>b b>c c>d d>a");
            double[] byEdge = new Random(1).doubles(3000).toArray();
            IntToDoubleFunction values = id -> byEdge[id];
            Ranking ranking = new Ranking(
                    IntStream.range(0, 4)
                            .<Score>mapToObj(Score.Slot::new)
                            .reduce(Score.Sum::new)
                            .orElseThrow(),
                    IntStream.range(0, 4)
                            .mapToObj(edge -> new Ranking.Weight(true, edge, values))
                            .toList(),
                    new Floor(5, false));
            long all = matcher.join(index.snapshot(), cycle, Arguments.NONE, Options.DEFAULT)
                    .count();

            Join join =
                    matcher.join(index.snapshot(), cycle, Arguments.NONE, Options.DEFAULT.withEngine(engine), ranking);

            assertThat(read(join, cycle, ranking)).hasSizeBetween(5, (int) (all / 200));
        }
    }

    private static int check(Matcher matcher, Snapshot snapshot, ModelGraph graph, Random random, int seed) {
        RandomPatterns query = new RandomPatterns(random, graph);
        Pattern pattern = query.pattern;
        List<List<Integer>> matches = NestedLoops.matches(graph, pattern, query.arguments());
        if (matches == null) {
            return 0;
        }
        int nodes = pattern.nodes().size();
        int k = 1 + random.nextInt(6);
        List<Ranking.Weight> weights = new ArrayList<>();
        Score score = score(random, pattern, weights, 2);
        Ranking plain = new Ranking(score, weights, new Floor(k, false));
        List<Double> expected = best(
                matches.stream()
                        .map(match -> match.stream().mapToInt(id -> id))
                        .map(IntStream::toArray)
                        .map(ids -> plain.scoreOf(ids, Arrays.copyOfRange(ids, nodes, ids.length)))
                        .toList(),
                k);
        int pruned = 0;
        for (Engine engine : Engine.values()) {
            Ranking ranking = new Ranking(score, weights, new Floor(k, false));
            Join join = matcher.join(snapshot, pattern, query.arguments(), Options.DEFAULT.withEngine(engine), ranking);
            List<Double> found = read(join, pattern, ranking);
            assertThat(best(found, k))
                    .as("seed %d, %s, %s, %s", seed, engine, score, pattern)
                    .isEqualTo(expected);
            pruned += found.size() < matches.size() ? 1 : 0;
        }
        return pruned;
    }

    /** The score of every match that the join gives to a reader who raises the floor. */
    private static List<Double> read(Join join, Pattern pattern, Ranking ranking) {
        int nodes = pattern.nodes().size();
        int edges = pattern.edges().size();
        List<Double> scores = new ArrayList<>();
        try (Matches matches = join.matches(Variables.first(nodes, edges))) {
            while (matches.next()) {
                double score = ranking.scoreOf(
                        IntStream.range(0, nodes).map(matches::node).toArray(),
                        IntStream.range(0, edges).map(matches::edge).toArray());
                ranking.floor().accept(score, 1);
                scores.add(score);
            }
        }
        return scores;
    }

    private static List<Double> best(List<Double> scores, int k) {
        return scores.stream()
                .map(score -> score + 0.0)
                .sorted(Comparator.reverseOrder())
                .limit(k)
                .toList();
    }

    private static Score score(Random random, Pattern pattern, List<Ranking.Weight> weights, int depth) {
        if (depth == 0) {
            boolean ofEdge = !pattern.edges().isEmpty() && random.nextInt(4) > 0;
            double[] values = random.ints(37, -10, 10)
                    .mapToDouble(value -> value == -10 ? Double.NEGATIVE_INFINITY : value)
                    .toArray();
            int variable = random.nextInt((ofEdge ? pattern.edges() : pattern.nodes()).size());
            weights.add(new Ranking.Weight(ofEdge, variable, id -> values[id % values.length]));
            return new Score.Slot(weights.size() - 1);
        }
        Score left = score(random, pattern, weights, depth - 1);
        Score right = score(random, pattern, weights, random.nextInt(depth));
        return switch (random.nextInt(4)) {
            case 0 -> new Score.Least(left, right);
            case 1 -> new Score.Greatest(left, right);
            default -> new Score.Sum(left, new Score.Scaled(0.5, right));
        };
    }
}
