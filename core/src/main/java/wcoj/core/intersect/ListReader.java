package wcoj.core.intersect;

import org.jspecify.annotations.Nullable;
import wcoj.core.cache.Adjacency;
import wcoj.core.plan.Bits;
import wcoj.core.trie.SortedInts;

/** Reads the neighbours of one variable's node, cut to those between the nodes of some others. */
public final class ListReader {
    private final Frame frame;
    private final Adjacency adjacency;
    private final int variable;
    private final int[] after;
    private final int[] before;
    final boolean weighted;

    /** The list that was read last: {@code [from, to)} of the page. */
    int from;

    int to;

    ListReader(Frame frame, Adjacency adjacency, int variable, boolean weighed, int after, int before) {
        this.frame = frame;
        this.adjacency = adjacency;
        this.variable = variable;
        this.after = Bits.of(after);
        this.before = Bits.of(before);
        weighted = weighed && adjacency.hasParallelEdges();
    }

    /** Sets {@link #from} and {@link #to}, and returns the page that they are positions of. */
    int[] read() {
        int node = frame.nodes[variable];
        int[] page = adjacency.page(node);
        int first = Adjacency.from(page, node);
        int end = Adjacency.to(page, node);
        if (after.length > 0) {
            int lowest = 0;
            for (int other : after) {
                lowest = Math.max(lowest, frame.nodes[other] + 1);
            }
            first = SortedInts.lowerBound(page, first, end, lowest);
        }
        if (before.length > 0) {
            int limit = Integer.MAX_VALUE;
            for (int other : before) {
                limit = Math.min(limit, frame.nodes[other]);
            }
            end = SortedInts.lowerBound(page, first, end, limit);
        }
        from = first;
        to = end;
        return page;
    }

    /** The multiplicities that go with the page, or null if all count as 1. */
    int @Nullable [] starts() {
        return weighted ? adjacency.starts(frame.nodes[variable]) : null;
    }

    /** Makes {@code run} a view of the list. */
    public void read(Run run) {
        view(read(), run);
    }

    /** Makes {@code run} a view of the list that was read last. */
    void view(int[] page, Run run) {
        if (run.nodes != page) {
            run.nodes = page;
            run.starts = starts();
        }
        run.from = from;
        run.to = to;
    }
}
