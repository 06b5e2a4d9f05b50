package wcoj.core.structure.qdag;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.core.structure.rank.RangeMaximum;
import wcoj.core.structure.rank.Score;

class TopTest {
    private static final Score SUM =
            new Score.Sum(new Score.Sum(new Score.Slot(0), new Score.Slot(1)), new Score.Slot(2));

    /** The cycles of a random graph. Slots 0 to 2 are their edges, and slot 3 is their first node. */
    private static final class Cycles {
        final Map<List<Integer>, Double> edges = new HashMap<>();
        final double[] nodes;
        final List<Weights> weights = new ArrayList<>();
        final Formula formula;

        Cycles(Random random, Form form, int nodeCount, int edgeCount) {
            int[] tuples = random.ints(2L * edgeCount, 0, nodeCount).toArray();
            double[] byEdge = random.doubles(edgeCount, -50, 50).map(Math::rint).toArray();
            for (int i = 0; i < edgeCount; i++) {
                edges.merge(List.of(tuples[2 * i], tuples[2 * i + 1]), byEdge[i], Math::max);
            }
            nodes = random.doubles(nodeCount, -5, 5).toArray();
            Quadtree tree = Quadtree.of(form, 2, tuples.clone());
            List<Formula> sides = new ArrayList<>();
            for (int slot = 0; slot < 3; slot++) {
                Formula.Stored side = Formula.of(tree, "x" + slot, "x" + (slot + 1) % 3);
                weights.add(new Weights.OfTuples(slot, side, tree.weigh(tuples, byEdge)));
                sides.add(side);
            }
            weights.add(new Weights.OfValues(3, "x0", new RangeMaximum(nodes)));
            formula = new Formula.And(sides);
        }

        double scoreOf(Score score, int a, int b, int c) {
            return score.of(
                    new double[] {edges.get(List.of(a, b)), edges.get(List.of(b, c)), edges.get(List.of(c, a)), nodes[a]
                    });
        }
    }

    @ParameterizedTest
    @CsvSource({"LOUDS, OPTIMAL_ORDER", "LOUDS, BACKTRACKING", "DFUDS, OPTIMAL_ORDER", "DFUDS, BACKTRACKING"})
    void givesTheScoresThatSortingGives(Form form, Strategy strategy) {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Cycles cycles = new Cycles(random, form, 2 + random.nextInt(40), random.nextInt(400));
            Score score = score(random, 3);
            int k = random.nextInt(1 + random.nextInt(200));
            List<Double> expected = Model.read(cycles.formula, new Evaluation(cycles.formula).points()).stream()
                    .map(tuple -> cycles.scoreOf(score, tuple.get("x0"), tuple.get("x1"), tuple.get("x2")) + 0.0)
                    .sorted(Comparator.reverseOrder())
                    .limit(k)
                    .toList();

            List<Ranked> top = new Evaluation(cycles.formula)
                    .withQueueBytes(random.nextBoolean() ? 1000 : 1 << 20)
                    .top(k, score, cycles.weights, strategy);

            assertThat(top.stream().map(ranked -> ranked.score() + 0.0))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            top.forEach(ranked -> assertThat(ranked.score())
                    .isEqualTo(cycles.scoreOf(score, ranked.tuple()[0], ranked.tuple()[1], ranked.tuple()[2])));
        }
    }

    @Test
    void optimalOrderOpensTheFewestCellsAndAFullQueueOnlySlowsIt() {
        Cycles cycles = new Cycles(new Random(1), Form.LOUDS, 256, 12_000);
        Evaluation whole = new Evaluation(cycles.formula);
        Evaluation backtracking = new Evaluation(cycles.formula);
        Evaluation optimal = new Evaluation(cycles.formula);
        Evaluation cramped = new Evaluation(cycles.formula).withQueueBytes(10_000);

        assertThat(whole.count()).isGreaterThan(50_000);
        double best = backtracking
                .top(1, SUM, cycles.weights, Strategy.BACKTRACKING)
                .get(0)
                .score();
        for (Evaluation queued : List.of(optimal, cramped)) {
            assertThat(queued.top(1, SUM, cycles.weights, Strategy.OPTIMAL_ORDER))
                    .extracting(Ranked::score)
                    .containsExactly(best);
        }

        assertThat(backtracking.visited()).isLessThan(whole.visited() / 10);
        assertThat(optimal.visited()).isLessThanOrEqualTo(backtracking.visited());
        assertThat(optimal.peakBytes()).isGreaterThan(50_000);
        assertThat(cramped.peakBytes()).isLessThan(20_000);
    }

    private static Score score(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 0 -> new Score.Slot(random.nextInt(4));
            case 1 -> new Score.Scaled(random.nextInt(4) / 2.0, score(random, depth - 1));
            case 2 -> new Score.Least(score(random, depth - 1), score(random, depth - 1));
            case 3 -> new Score.Greatest(score(random, depth - 1), new Score.Constant(random.nextInt(60)));
            default -> new Score.Sum(score(random, depth - 1), score(random, depth - 1));
        };
    }
}
