package wcoj.core.graph.intersect;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import wcoj.core.graph.cache.AdjacencyArray;

/**
 * Candidates that are the weighted union of many lists. They are added up in their marks, and sorted only on demand.
 */
public final class TableCandidates extends Candidates {
    private final ListReader step;
    private final NodeFilters filters;
    private final boolean onlyListed;
    private final Consumer<TableCandidates> filler;
    private final SortedRun list = new SortedRun();

    /** Candidates that are {@code onlyListed} come in any order, and must meet no list. */
    TableCandidates(
            Frame frame,
            int trigger,
            ListReader step,
            NodeFilters filters,
            boolean onlyListed,
            Consumer<TableCandidates> filler) {
        super(frame, trigger, true);
        this.step = step;
        this.filters = filters;
        this.onlyListed = onlyListed;
        this.filler = filler;
    }

    /** Adds a positive weight to each node in the current list of the table's step. For the filler to call. */
    public void add(long weight) {
        step.read(list);
        makeRoom(list.size());
        ((WeightMarks) requireNonNull(marks)).add(list, weight);
    }

    /** Writes the weight that the table has for each of {@code count} nodes, and returns their sum. */
    public long weights(int[] nodes, int from, int count, long[] into) {
        refresh();
        WeightMarks sums = (WeightMarks) requireNonNull(marks);
        long total = 0;
        for (int i = 0; i < count; i++) {
            into[i] = sums.weightOf(nodes[from + i]);
            total = Saturating.add(total, into[i]);
        }
        return total;
    }

    /** The same as binding each of the nodes and adding its weight. */
    public void addEach(SortedRun nodes) {
        WeightMarks sums = (WeightMarks) requireNonNull(marks);
        boolean quick = nodes.isUnweighted() && step.isPlain();
        int lowest = step.lowest();
        step.prefetch(nodes.nodes, nodes.from, nodes.to);
        for (int at = nodes.from; at < nodes.to; at++) {
            int node = nodes.nodes[at];
            if (quick) {
                int[] page = step.adjacency.page(node);
                int from = AdjacencyArray.from(page, node);
                int to = AdjacencyArray.to(page, node);
                makeRoom(to - from);
                sums.increment(page, from, to, lowest);
            } else {
                frame.bind(step.variable, node);
                add(nodes.weight(at));
            }
        }
    }

    /** The run may repeat nodes, but is kept within a few times the nodes of the graph. */
    private void makeRoom(int more) {
        frame.meter.add(1L + more);
        if (run.to > 4L * frame.nodeLimit) {
            ((WeightMarks) requireNonNull(marks)).dropRepeats();
        }
        run.reserve(run.to + more, true, frame.meter);
    }

    @Override
    void compute() {
        if (marks == null) {
            marks = new WeightMarks(frame, run);
        }
        run.clear(0, true, frame.meter);
        marked = true;
        sorted = false;
        filler.accept(this);
        if (onlyListed || !filters.isEmpty()) {
            ((WeightMarks) marks).drain();
            filters.apply(run);
            marked = !onlyListed;
            sorted = onlyListed;
            if (marked) {
                marks.mark();
            }
        }
    }
}
