package wcoj.core.structure.qdag;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Score;

/** Which cells to open first, and which not at all. */
interface Priority {
    double of(Cell cell);

    /** Whether a cell with this priority is still worth opening. */
    default boolean admits(double priority) {
        return true;
    }

    /** For gradual retrieval. Any point is as good as another, and better than any promise. */
    static Priority estimated(Circuit circuit, Estimator estimator) {
        return cell -> cell.levels == 0 ? Double.POSITIVE_INFINITY : circuit.estimate(cell, estimator);
    }

    /** For ranked retrieval: the score of the highest weights in the cell, which no point of it exceeds. */
    final class Bounded implements Priority {
        private final Score score;
        private final Floor floor;
        private final Reader[] readers;
        private final double[] slots;

        private record Reader(int slot, ToDoubleFunction<Cell> highest) {}

        Bounded(Circuit circuit, Score score, List<Weights> weights, Floor floor) {
            this.score = score;
            this.floor = floor;
            readers = weights.stream()
                    .filter(each -> each.slot() < score.slots())
                    .map(each -> new Reader(each.slot(), highest(circuit, each)))
                    .toArray(Reader[]::new);
            slots = new double[score.slots()];
        }

        @Override
        public double of(Cell cell) {
            Arrays.fill(slots, Double.NEGATIVE_INFINITY);
            for (Reader reader : readers) {
                slots[reader.slot()] =
                        Math.max(slots[reader.slot()], reader.highest().applyAsDouble(cell));
            }
            return score.of(slots);
        }

        @Override
        public boolean admits(double priority) {
            return floor.admits(priority);
        }

        private static ToDoubleFunction<Cell> highest(Circuit circuit, Weights weights) {
            if (weights instanceof Weights.OfValues values) {
                int column = circuit.attributes.indexOf(values.attribute());
                return cell -> values.maxima().of(cell.corner[column], cell.corner[column] + (1L << cell.levels));
            }
            Weights.OfTuples tuples = (Weights.OfTuples) weights;
            int place = circuit.placeOf(tuples.relation());
            Summaries maxima = new Summaries(
                    new StoredOperand(tuples.relation().tree()),
                    leaves -> tuples.maxima().of(Quadtree.from(leaves), Quadtree.to(leaves)));
            return cell -> cell.nodes[place] == Quadtree.NONE
                    ? Double.NEGATIVE_INFINITY
                    : maxima.of(cell.nodes[place], cell.levels);
        }
    }
}
