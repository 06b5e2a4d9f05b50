package wcoj.core.graph.cache;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.EdgeList;
import wcoj.core.store.index.Snapshot;

/**
 * A relation's lists side by side in one array, on their way into an {@link AdjacencyArray}. They are filled by a
 * counting sort: first every pair is counted, and then placed. Reading lists in any order into their reverse sorts
 * those, so an adjacency takes linear time.
 */
final class Pairs {
    private final boolean withIds;

    /** For each node, first the length of its list, then where the list goes on, and at last where it ends. */
    private final int[] ends;

    private int[] neighbours = IntArrays.EMPTY_ARRAY;
    private int[] ids = IntArrays.EMPTY_ARRAY;

    private Pairs(boolean withIds, int nodeLimit) {
        this.withIds = withIds;
        ends = new int[nodeLimit];
    }

    /** About what the adjacency takes. */
    static long resultBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 2 : 1) + nodeLimit + nodeLimit / 4);
    }

    /** What making it takes besides. */
    static long scratchBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 5 : 3) + 2L * nodeLimit);
    }

    /**
     * Decodes a relation from the Ring. That gives edges in the order of their sources, which suits {@link
     * Relation.Way#IN} best.
     */
    static AdjacencyArray decode(
            Snapshot snapshot, Relation relation, boolean withIds, Numbering numbering, Runnable cancellation) {
        Pairs sorted = unsorted(snapshot, relation.reversed(), withIds, numbering, cancellation)
                .reversed();
        cancellation.run();
        return sorted.pages();
    }

    /** The same edges read from their other end, which is far cheaper than decoding them again. */
    static AdjacencyArray transpose(AdjacencyArray adjacency, boolean withIds, int nodeLimit) {
        Pairs pairs = new Pairs(withIds, nodeLimit);
        for (int index = 0; index < adjacency.pageCount(); index++) {
            pairs.countReversed(adjacency.pageAt(index));
        }
        pairs.allocate();
        for (int index = 0; index < adjacency.pageCount(); index++) {
            pairs.placeReversed(adjacency.pageAt(index), index << AdjacencyArray.PAGE_SHIFT);
        }
        return pairs.pages();
    }

    /** Passes on the pairs that an edge gives in a relation that is read this way: one, or two. */
    static void orient(Relation.Way way, int source, int target, int id, Sink sink) {
        if (way != Relation.Way.IN) {
            sink.accept(source, target, id);
        }
        if (way != Relation.Way.OUT && (way != Relation.Way.EITHER || source != target)) {
            sink.accept(target, source, id);
        }
    }

    interface Sink {
        void accept(int from, int to, int id);
    }

    private static Pairs unsorted(
            Snapshot snapshot, Relation relation, boolean withIds, Numbering numbering, Runnable cancellation) {
        List<Half> halves = new ArrayList<>();
        for (int type : snapshot.types(relation.types())) {
            cancellation.run();
            EdgeList edges = snapshot.edges(type, Direction.OUT, withIds);
            numbering.fromHost(edges.from);
            numbering.fromHost(edges.to);
            if (relation.way() != Relation.Way.IN) {
                halves.add(new Half(edges.from, edges.to, edges.ids, true));
            }
            if (relation.way() != Relation.Way.OUT) {
                halves.add(new Half(edges.to, edges.from, edges.ids, relation.way() != Relation.Way.EITHER));
            }
        }
        cancellation.run();
        Pairs pairs = new Pairs(withIds, Math.max(snapshot.nodeLimit(), numbering.size()));
        halves.forEach(pairs::count);
        pairs.allocate();
        halves.forEach(pairs::place);
        return pairs;
    }

    /** The edges of one type, read from one end. */
    @SuppressWarnings("ArrayRecordComponent") // Is never compared.
    private record Half(int[] from, int[] to, int @Nullable [] ids, boolean withLoops) {
        boolean has(int edge) {
            return withLoops || from[edge] != to[edge];
        }
    }

    private void count(Half half) {
        for (int edge = 0; edge < half.from.length; edge++) {
            ends[half.from[edge]] += half.has(edge) ? 1 : 0;
        }
    }

    private void place(Half half) {
        for (int edge = 0; edge < half.from.length; edge++) {
            if (half.has(edge)) {
                place(half.from[edge], half.to[edge], half.ids == null ? 0 : half.ids[edge]);
            }
        }
    }

    private Pairs reversed() {
        Pairs reversed = new Pairs(withIds, ends.length);
        for (int neighbour : neighbours) {
            reversed.ends[neighbour]++;
        }
        reversed.allocate();
        for (int node = 0; node < ends.length; node++) {
            placeReversed(node, reversed);
        }
        return reversed;
    }

    private void placeReversed(int node, Pairs into) {
        for (int at = start(node); at < ends[node]; at++) {
            into.place(neighbours[at], node, withIds ? ids[at] : 0);
        }
    }

    private void countReversed(Page page) {
        int[] lists = page.lists();
        for (int at = AdjacencyArray.HEADER; at < lists[AdjacencyArray.PAGE_NODES]; at++) {
            ends[lists[at]] += page.firstEdge(at + 1) - page.firstEdge(at);
        }
    }

    private void placeReversed(Page page, int firstNode) {
        int[] lists = page.lists();
        int[] edgeIds = page.ids();
        for (int slot = 0; slot < AdjacencyArray.PAGE_NODES; slot++) {
            for (int at = lists[slot]; at < lists[slot + 1]; at++) {
                int edge = page.firstEdge(at);
                do {
                    place(lists[at], firstNode + slot, edgeIds == null ? 0 : edgeIds[edge]);
                } while (++edge < page.firstEdge(at + 1));
            }
        }
    }

    /** Ends the counting. */
    private void allocate() {
        int size = 0;
        for (int node = 0; node < ends.length; node++) {
            int length = ends[node];
            ends[node] = size;
            size += length;
        }
        neighbours = new int[size];
        ids = withIds ? new int[size] : ids;
    }

    private void place(int node, int neighbour, int id) {
        int at = ends[node]++;
        neighbours[at] = neighbour;
        if (withIds) {
            ids[at] = id;
        }
    }

    private int start(int node) {
        return node == 0 ? 0 : ends[node - 1];
    }

    /** Makes the pages, given that the lists are sorted. */
    private AdjacencyArray pages() {
        PageTable table = new PageTable(ends.length);
        PageWriter writer = new PageWriter(withIds);
        for (int index = 0; index <= (ends.length - 1) >> AdjacencyArray.PAGE_SHIFT; index++) {
            table.set(index, page(index << AdjacencyArray.PAGE_SHIFT, writer));
        }
        return table.finish();
    }

    private Page page(int first, PageWriter writer) {
        for (int node = first, end = first + Math.min(ends.length - first, AdjacencyArray.PAGE_NODES);
                node < end;
                node++) {
            writer.beginList(node);
            writer.addAll(neighbours, ids, start(node), ends[node]);
        }
        return writer.finish();
    }
}
