package wcoj.core.graph.cache;

import static java.util.Objects.requireNonNull;
import static wcoj.core.graph.cache.AdjacencyArray.HEADER;
import static wcoj.core.graph.cache.AdjacencyArray.PAGE_NODES;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Writes pages one after another, each in the order of its nodes and their neighbours. */
final class PageWriter {
    private final boolean withIds;
    private int[] lists = new int[2 * HEADER];
    private int[] starts = IntArrays.EMPTY_ARRAY;
    private int[] ids = IntArrays.EMPTY_ARRAY;
    private int size = HEADER;
    private int edges;

    /** Whether the page has parallel edges so far. Until it has, {@link #starts} is not kept. */
    private boolean parallel;

    /** How many of the page's nodes have begun their list. */
    private int begun;

    private int node;
    private long loops;

    PageWriter(boolean withIds) {
        this.withIds = withIds;
    }

    /** Ends the lists before that of {@code node}. */
    void beginList(int node) {
        this.node = node;
        beginThrough(node & (PAGE_NODES - 1));
    }

    /** Appends a neighbour that {@code count} edges lead to, whose ids start at {@code edgeIds[at]}. */
    void add(int neighbour, int count, int[] edgeIds, int at) {
        makeRoom(1, count);
        if (parallel) {
            starts[size] = edges;
        }
        lists[size++] = neighbour;
        if (neighbour == node) {
            loops |= 1L << node;
        }
        if (withIds) {
            for (int i = 0; i < count; i++) {
                ids[edges + i] = edgeIds[at + i];
            }
        }
        edges += count;
    }

    /** Appends the edges {@code [from, to)}, which are sorted by their neighbours. */
    void addAll(int[] neighbours, int[] edgeIds, int from, int to) {
        if (from == to || (!parallel && addIfDistinct(neighbours, edgeIds, from, to))) {
            return;
        }
        int first = from;
        for (int at = from + 1; at <= to; at++) {
            if (at == to || neighbours[at] != neighbours[first]) {
                add(neighbours[first], at - first, edgeIds, first);
                first = at;
            }
        }
    }

    private boolean addIfDistinct(int[] neighbours, int[] edgeIds, int from, int to) {
        makeRoom(to - from, to - from);
        int previous = -1;
        for (int at = from; at < to; at++) {
            int neighbour = neighbours[at];
            if (neighbour == previous) {
                return false;
            }
            if (neighbour == node) {
                loops |= 1L << node;
            }
            lists[size + at - from] = neighbour;
            previous = neighbour;
        }
        if (withIds) {
            System.arraycopy(edgeIds, from, ids, edges, to - from);
        }
        size += to - from;
        edges += to - from;
        return true;
    }

    /**
     * Appends the neighbours at the positions {@code [from, to)} of the node's list in another page, with their edges.
     */
    void copy(Page page, int from, int to) {
        if (from == to) {
            return;
        }
        int firstEdge = page.firstEdge(from);
        int count = page.firstEdge(to) - firstEdge;
        makeRoom(to - from, count);
        System.arraycopy(page.lists(), from, lists, size, to - from);
        if (page.lists()[from] <= node && node <= page.lists()[to - 1]) {
            loops |= page.loops() & 1L << node;
        }
        for (int position = from; parallel && position < to; position++) {
            starts[size + position - from] = edges + page.firstEdge(position) - firstEdge;
        }
        size += to - from;
        if (withIds) {
            System.arraycopy(requireNonNull(page.ids()), firstEdge, ids, edges, count);
        }
        edges += count;
    }

    /** Returns the page, and starts the next. */
    Page finish() {
        return finish(Page.EMPTY, -1);
    }

    /** The same for a page that differs from {@code old} only in the lists whose bits are set in {@code changed}. */
    Page finish(Page old, long changed) {
        beginThrough(PAGE_NODES);
        if (parallel) {
            starts[size] = edges;
        }
        Page page = edges == 0
                ? Page.EMPTY
                : new Page(
                        padded(),
                        parallel ? Arrays.copyOf(starts, size + 1) : null,
                        withIds ? Arrays.copyOf(ids, edges) : null,
                        parallel ? null : Heads.of(lists, old.heads(), old.starts() == null ? changed : -1),
                        loops);
        size = HEADER;
        edges = 0;
        begun = 0;
        loops = 0;
        parallel = false;
        return page;
    }

    private int[] padded() {
        int[] page = new int[size + AdjacencyArray.BLOCK];
        System.arraycopy(lists, 0, page, 0, size);
        return page;
    }

    private void beginThrough(int slot) {
        while (begun <= slot) {
            lists[begun++] = size;
        }
    }

    private void makeRoom(int neighbours, int moreEdges) {
        if (size + neighbours >= lists.length) {
            lists = Arrays.copyOf(lists, Math.max(size + neighbours + 1, 2 * lists.length));
        }
        if (parallel || moreEdges > neighbours) {
            starts = IntArrays.ensureCapacity(starts, lists.length);
            for (int position = HEADER; !parallel && position < size; position++) {
                starts[position] = position - HEADER;
            }
            parallel = true;
        }
        if (withIds) {
            ids = IntArrays.grow(ids, edges + moreEdges);
        }
    }
}
