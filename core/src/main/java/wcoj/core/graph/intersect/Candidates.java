package wcoj.core.graph.intersect;

import static java.util.Objects.requireNonNull;
import static wcoj.core.graph.intersect.Kernels.PROBES_PER_SEARCH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.Heads;

/**
 * The nodes that a variable may take, given the variables up to one, the {@code trigger}. They are computed when first
 * read and kept until the trigger is bound again, which hoists them out of all deeper loops. In the triangle a→b→c,
 * a→c, the candidates out(a) for c have the trigger a, and meet out(b) for each b.
 *
 * <p>A further list is met by probing {@link Marks} or by galloping. Galloping is chosen when the list is far longer,
 * and until it has cost as much as marking would. So an intersection costs at most a constant times the shorter side,
 * up to a logarithm, which is what makes the join worst-case optimal; and a small query allocates no marks.
 */
public abstract class Candidates {
    /** Zeroing the marks of this many nodes costs about as much as one probe. */
    private static final int NODES_PER_PROBE = 32;

    final Frame frame;
    final int trigger;
    final boolean weighted;
    final SortedRun run = new SortedRun();

    @Nullable
    Marks marks;

    boolean marked;
    boolean sorted = true;

    private final SortedRun view = new SortedRun();
    private long computedAt = -1;

    /** The cost of galloping so far, in probes: on this run, or on all runs while there are no marks. */
    private long rent;

    Candidates(Frame frame, int trigger, boolean weighted) {
        this.frame = frame;
        this.trigger = trigger;
        this.weighted = weighted;
    }

    /** Fills {@link #run} for the current binding. */
    abstract void compute();

    /** The candidates for the current binding. The caller must not change them. */
    public final SortedRun current() {
        refresh();
        if (!sorted) {
            ((WeightMarks) requireNonNull(marks)).gather();
            frame.meter.add(run.size());
            sorted = true;
        }
        return run;
    }

    /** The total weight of the intersection with a list. */
    final long count(ListReader list) {
        int[] page = list.read();
        int length = list.to - list.from;
        if (length == 0) {
            return 0;
        }
        refresh();
        if (length < Heads.MIN_LIST && marked && marks instanceof PlainMarks plain && !list.weighted) {
            frame.meter.add(length);
            return plain.probe(page, list.from, list.to);
        }
        return countLong(page, list, length);
    }

    private long countLong(int[] page, ListReader list, int length) {
        Marks probed = marksFor(length);
        if (probed != null) {
            frame.meter.add(length);
            return probed.count(page, list);
        }
        if (run.size() == 0) {
            return 0;
        }
        list.view(page, view);
        return Kernels.intersect(current(), view, null, frame.meter);
    }

    /**
     * The sum of {@link #count} over the lists of some unweighted nodes, which these candidates do not depend on. Most
     * lists of a sparse graph are short, and a short list is probed at once, without choosing a kernel.
     *
     * @param each if given, receives the count of each node, from index 0
     */
    final long countEach(int[] nodes, int first, int end, ListReader list, long @Nullable [] each) {
        refresh();
        if (run.size() == 0) {
            if (each != null) {
                Arrays.fill(each, 0, end - first, 0);
            }
            return 0;
        }
        Marks probed = marked || buyMarks(end - first) ? marks : null;
        list.prefetch(nodes, first, end);
        boolean quick = probed != null && probed.isSafe();
        long total = 0;
        long probes = 0;
        for (int at = first; at < end; at++) {
            int node = nodes[at];
            int[] page = list.adjacency.page(node);
            int from = AdjacencyArray.from(page, node);
            int to = AdjacencyArray.to(page, node);
            long count;
            if (quick && probed != null && to - from < Heads.MIN_LIST) {
                count = probed.probe(page, from, to);
                probes += 1 + to - from;
            } else {
                frame.bind(list.variable, node);
                count = count(list);
            }
            total = Saturating.add(total, count);
            if (each != null) {
                each[at - first] = count;
            }
        }
        frame.meter.add(probes);
        return total;
    }

    /** Makes {@code into} the intersection with a list. */
    final void intersect(ListReader list, SortedRun into) {
        int[] page = list.read();
        int length = list.to - list.from;
        Marks probed = length == 0 ? null : marksFor(length);
        into.clear(Math.min(length, run.size()), weighted || list.weighted, frame.meter);
        if (probed != null) {
            frame.meter.add(length);
            probed.collect(page, list, into);
        } else if (length > 0 && run.size() > 0) {
            list.view(page, view);
            Kernels.intersect(current(), view, into, frame.meter);
        }
    }

    final void refresh() {
        if (computedAt != frame.bindings[trigger]) {
            recompute();
        }
    }

    private void recompute() {
        if (marks != null) {
            if (marked) {
                marks.unmark();
                marked = false;
            }
            rent = 0;
        }
        compute();
        computedAt = frame.bindings[trigger];
    }

    /** The marks to probe with a list of this length, or null if it should gallop. */
    private @Nullable Marks marksFor(int length) {
        refresh();
        if (length > (long) PROBES_PER_SEARCH * run.size() || !(marked || buyMarks(Math.min(length, run.size())))) {
            return null;
        }
        return marks != null && marks.isSafe() ? marks : null;
    }

    /**
     * Marks the run once the galloping so far, with this many more searches, costs as much as marking. Returns whether
     * it did.
     */
    private boolean buyMarks(int searches) {
        rent += (long) PROBES_PER_SEARCH * searches;
        if (rent < run.size() + (marks == null ? frame.nodeLimit / NODES_PER_PROBE : 0)) {
            return false;
        }
        if (marks == null) {
            frame.meter.use(Kernel.PROBE);
            marks = weighted ? new WeightMarks(frame, run) : new PlainMarks(frame, run);
        }
        frame.meter.add(run.size());
        marks.mark();
        marked = true;
        return true;
    }
}
