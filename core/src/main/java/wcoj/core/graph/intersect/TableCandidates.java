package wcoj.core.graph.intersect;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.NodeBits;

/**
 * Candidates that are the weighted union of many lists. They are added up in their marks, and sorted only on demand.
 */
public final class TableCandidates extends Candidates {
    private final ListReader step;
    private final NodeBits[] domain;
    private final Consumer<TableCandidates> filler;
    private final SortedRun list = new SortedRun();
    private final SortedRun allowed = new SortedRun();

    TableCandidates(Frame frame, int trigger, ListReader step, NodeBits[] domain, Consumer<TableCandidates> filler) {
        super(frame, trigger, true);
        this.step = step;
        this.domain = domain;
        this.filler = filler;
    }

    /** Adds a positive weight to each node in the current list of the table's step. For the filler to call. */
    public void add(long weight) {
        step.read(list);
        SortedRun added = list;
        if (domain.length > 0) {
            allowed.filter(list, domain, step.weighted, frame.meter);
            added = allowed;
        }
        makeRoom(added.size());
        ((WeightMarks) requireNonNull(marks)).add(added, weight);
    }

    /** The same as binding each of the nodes and adding its weight. */
    public void addEach(SortedRun nodes) {
        WeightMarks sums = (WeightMarks) requireNonNull(marks);
        boolean quick = nodes.isUnweighted() && step.isPlain() && domain.length == 0;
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
    }
}
