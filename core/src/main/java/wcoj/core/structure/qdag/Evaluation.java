package wcoj.core.structure.qdag;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import wcoj.core.memory.QueryMemory;
import wcoj.core.structure.rank.Floor;
import wcoj.core.structure.rank.Score;

/**
 * Gets the tuples of a {@link Formula}, in one of several ways. A join of n qdags over d attributes takes
 * O(2<sup>d</sup>·n·height) for each tuple that the AGM bound allows. For one thread.
 */
public final class Evaluation {
    /** A longer queue falls out of the processor's caches, and no longer pays for the cells that it spares. */
    private static final long QUEUE_BYTES = 8 << 20;

    /** A few milliseconds. Estimates make each cell dearer, and repay that only where results are scarce. */
    private static final long BARREN_CELLS = 1 << 16;

    private final Effort effort;
    private final Circuit circuit;
    private long queueBytes = QUEUE_BYTES;

    public Evaluation(Formula formula) {
        this(formula, QueryMemory.UNTRACKED, () -> {});
    }

    /**
     * Reads no tuple yet.
     *
     * @param memory is told of all working memory, and gets none back: its owner knows when the query ends
     * @param onVisit runs for each cell that is opened, and may throw to stop
     */
    public Evaluation(Formula formula, QueryMemory memory, Runnable onVisit) {
        effort = new Effort(memory, onVisit);
        circuit = new Circuit(formula, formula.height(), effort);
    }

    /** Sets the size at which {@link Strategy#OPTIMAL_ORDER} starts to backtrack. */
    Evaluation withQueueBytes(long bytes) {
        queueBytes = bytes;
        return this;
    }

    /** All tuples, in Morton order. */
    public Points points() {
        return new Backtracking(circuit, null, effort).from(circuit.root());
    }

    /** All tuples, those of the most crowded cells first. */
    public Points gradual(Strategy strategy, Estimator estimator) {
        return walk(strategy, Priority.estimated(circuit, estimator));
    }

    /** All tuples, in Morton order for as long as that keeps finding some, and from then on the most crowded first. */
    public Points adaptive(Estimator estimator) {
        return adaptive(estimator, BARREN_CELLS);
    }

    Points adaptive(Estimator estimator, long barrenCells) {
        return new Backtracking(circuit, null, effort)
                .steeredAfter(barrenCells, Priority.estimated(circuit, estimator))
                .from(circuit.root());
    }

    /** The tuples whose score the floor admits when they are reached, the most promising first. */
    public Points promising(Score score, List<Weights> weights, Floor floor, Strategy strategy) {
        return walk(strategy, new Priority.Bounded(circuit, score, weights, floor));
    }

    /** The k tuples of highest score, best first. */
    public List<Ranked> top(int k, Score score, List<Weights> weights, Strategy strategy) {
        Floor floor = new Floor(k, false);
        Comparator<Ranked> rising = Comparator.comparingDouble(Ranked::score);
        Queue<Ranked> best = new PriorityQueue<>(rising);
        for (Points points = promising(score, weights, floor, strategy); points.next(); ) {
            Cell point = points.point;
            floor.accept(point.priority, 1);
            best.add(new Ranked(point.corner.clone(), point.priority));
            if (best.size() > k) {
                best.remove();
            } else {
                effort.allocate(point.bytes());
            }
        }
        List<Ranked> sorted = new ArrayList<>(best);
        sorted.sort(rising.reversed());
        return sorted;
    }

    /**
     * The number of tuples. A full cell counts without being opened.
     *
     * @throws ArithmeticException if it does not fit in 64 bits
     */
    public long count() {
        Cell[] path = new Cell[circuit.height + 1];
        for (int levels = 0; levels < path.length; levels++) {
            path[levels] = circuit.root();
        }
        return count(path, circuit.height);
    }

    /** Evaluates the whole formula into a tree. */
    public Quadtree materialize(Form form) {
        IntArrayList tuples = new IntArrayList();
        for (Points points = points(); points.next(); ) {
            effort.allocate(2L * Integer.BYTES * circuit.attributes.size());
            tuples.addElements(tuples.size(), points.point.corner);
        }
        return Quadtree.of(form, circuit.attributes.size(), tuples.toIntArray());
    }

    /** How many cells were opened so far. */
    public long visited() {
        return effort.visited;
    }

    /** The most working memory that was held at once so far. */
    public long peakBytes() {
        return effort.peakBytes;
    }

    private Points walk(Strategy strategy, Priority priority) {
        if (strategy == Strategy.OPTIMAL_ORDER) {
            return new OptimalOrder(circuit, priority, effort, queueBytes);
        }
        Cell root = circuit.root();
        root.priority = priority.of(root);
        return new Backtracking(circuit, priority, effort).from(root);
    }

    private long count(Cell[] path, int levels) {
        int volumeBits = circuit.attributes.size() * (levels - 1);
        long[] total = {0};
        circuit.open(path[levels], (quadrant, full) -> {
            if (full && volumeBits >= Long.SIZE - 1) {
                throw new ArithmeticException("The count does not fit in 64 bits");
            }
            if (!full) {
                circuit.descend(path[levels], quadrant, false, path[levels - 1]);
            }
            total[0] = Math.addExact(total[0], full ? 1L << volumeBits : count(path, levels - 1));
        });
        return total[0];
    }
}
