package wcoj.core.graph.intersect;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.Heads;
import wcoj.core.graph.plan.VariableSet;
import wcoj.core.structure.trie.SortedInts;

/** Reads the neighbours of one variable's node, cut to those between the nodes of some others. */
final class ListReader {
    /** Probing a shorter list whole costs less than searching for its bounds. */
    private static final int WORTH_CUTTING = 256;

    /** The lists of a larger trie are mostly missing from a core's own cache. */
    private static final long BYTES_IN_CACHE = 512 << 10;

    private final Frame frame;
    final AdjacencyArray adjacency;
    final int variable;
    private final int[] after;
    private final int[] before;
    final boolean weighted;

    /** The list that was read last: {@code [from, to)} of the page. */
    int from;

    int to;

    /** Where that list goes on after its {@link #head}. */
    int tail;

    /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
    int prefetched;

    /** Whether the list meets only nodes within its bounds, so that cutting it is just an optimisation. */
    final boolean boundsAreImplied;

    ListReader(
            Frame frame,
            AdjacencyArray adjacency,
            int variable,
            boolean weighed,
            int after,
            int before,
            boolean boundsAreImplied) {
        this.boundsAreImplied = boundsAreImplied;
        this.frame = frame;
        this.adjacency = adjacency;
        this.variable = variable;
        this.after = VariableSet.of(after);
        this.before = VariableSet.of(before);
        weighted = weighed && adjacency.hasParallelEdges();
    }

    /** Sets {@link #from} and {@link #to}, and returns the page that they are positions of. */
    int[] read() {
        int node = frame.nodes[variable];
        int[] page = adjacency.page(node);
        int first = AdjacencyArray.from(page, node);
        int end = AdjacencyArray.to(page, node);
        boolean cut = !boundsAreImplied || end - first >= WORTH_CUTTING;
        if (after.length > 0 && cut) {
            first = SortedInts.lowerBound(page, first, end, lowest());
        }
        if (before.length > 0 && cut) {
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

    /** Loads the start of each node's list. With no branch between them, their cache misses overlap. */
    void prefetch(int[] nodes, int first, int end) {
        if (adjacency.bytes() <= BYTES_IN_CACHE) {
            return;
        }
        for (int at = first; at < end; at++) {
            int[] page = adjacency.page(nodes[at]);
            prefetched += page[AdjacencyArray.from(page, nodes[at])];
        }
    }

    /** The lowest node that the bounds allow. */
    int lowest() {
        int lowest = 0;
        for (int other : after) {
            lowest = Math.max(lowest, frame.nodes[other] + 1);
        }
        return lowest;
    }

    /** Whether the list has no weights and no upper bound. */
    boolean isPlain() {
        return !weighted && before.length == 0;
    }

    /** The multiplicities that go with the page, or null if all count as 1. */
    int @Nullable [] starts() {
        return weighted ? adjacency.starts(frame.nodes[variable]) : null;
    }

    /**
     * The {@linkplain Heads head} of the list that was read last, if an AND of its words is cheaper than probing the
     * nodes that it covers. Sets {@link #tail}.
     */
    long @Nullable [] head(int[] page) {
        if (to - from < Heads.MIN_LIST) {
            return null;
        }
        int node = frame.nodes[variable];
        long[] head = adjacency.head(node);
        if (head == null) {
            return null;
        }
        tail = AdjacencyArray.from(page, node) + Heads.size(head);
        return tail <= to && tail - from > Heads.words(head) - (page[from] >>> 6) && tail > from ? head : null;
    }

    /** Makes {@code run} a view of the list. */
    void read(SortedRun run) {
        view(read(), run);
    }

    /** Makes {@code run} a view of the list that was read last. */
    void view(int[] page, SortedRun run) {
        int[] starts = starts();
        if (run.nodes != page || run.starts != starts) {
            run.nodes = page;
            run.starts = starts;
        }
        run.from = from;
        run.to = to;
    }
}
