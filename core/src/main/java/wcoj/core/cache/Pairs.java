package wcoj.core.cache;

import it.unimi.dsi.fastutil.ints.IntArrays;
import wcoj.core.index.Direction;
import wcoj.core.index.EdgeList;
import wcoj.core.index.Snapshot;
import wcoj.core.pattern.Relation;

/** A relation's edges in flat arrays, on their way into an {@link Adjacency}. Sorting takes linear time. */
final class Pairs {
    private final boolean withIds;
    private final int nodeLimit;
    private final int[] from;
    private final int[] to;
    private final int[] ids;
    private int size;

    private Pairs(int capacity, boolean withIds, int nodeLimit) {
        this.withIds = withIds;
        this.nodeLimit = nodeLimit;
        from = new int[capacity];
        to = new int[capacity];
        ids = withIds ? new int[capacity] : IntArrays.EMPTY_ARRAY;
    }

    /** At least the number of pairs in the relation. */
    static long count(Snapshot snapshot, Relation relation) {
        long edges = 0;
        for (int type : snapshot.types()) {
            edges += relation.types().contains(type) ? snapshot.edgeCount(type) : 0;
        }
        return relation.isDirected() ? edges : 2 * edges;
    }

    /** About what the adjacency takes. */
    static long resultBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 2 : 1) + nodeLimit + nodeLimit / 4);
    }

    /** What making it takes besides. */
    static long scratchBytes(long pairs, boolean withIds, int nodeLimit) {
        return Integer.BYTES * (pairs * (withIds ? 5 : 3) + nodeLimit);
    }

    /** Decodes a relation from the Ring. */
    static Adjacency decode(
            Snapshot snapshot, Relation relation, boolean withIds, Numbering numbering, Runnable cancellation) {
        int nodeLimit = Math.max(snapshot.nodeLimit(), numbering.size());
        Pairs pairs = new Pairs(Math.toIntExact(count(snapshot, relation)), withIds, nodeLimit);
        for (int type : snapshot.types()) {
            if (relation.types().contains(type)) {
                cancellation.run();
                pairs.addAll(snapshot.edges(type, Direction.OUT, withIds), relation.way(), numbering);
            }
        }
        cancellation.run();
        pairs.sortByTarget();
        cancellation.run();
        return pairs.groupBySource();
    }

    /** The same edges read from their other end, which is far cheaper than decoding them again. */
    static Adjacency transpose(Adjacency adjacency, int edges, boolean withIds, int nodeLimit) {
        Pairs pairs = new Pairs(edges, withIds, nodeLimit);
        for (int index = 0; index < adjacency.pageCount(); index++) {
            pairs.addReversed(adjacency.pageAt(index), index << Adjacency.PAGE_SHIFT);
        }
        return pairs.groupBySource();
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

    private void addAll(EdgeList edges, Relation.Way way, Numbering numbering) {
        int[] sources = edges.from;
        int[] targets = edges.to;
        int[] edgeIds = edges.ids;
        Sink sink = this::add;
        for (int i = 0; i < edges.size; i++) {
            int id = edgeIds == null ? 0 : edgeIds[i];
            orient(way, numbering.fromHost(sources[i]), numbering.fromHost(targets[i]), id, sink);
        }
    }

    private void addReversed(Page page, int firstNode) {
        int[] lists = page.lists();
        int[] edgeIds = page.ids();
        for (int slot = 0; slot < Adjacency.PAGE_NODES; slot++) {
            for (int at = lists[slot]; at < lists[slot + 1]; at++) {
                for (int edge = page.firstEdge(at); edge < page.firstEdge(at + 1); edge++) {
                    add(lists[at], firstNode + slot, edgeIds == null ? 0 : edgeIds[edge]);
                }
            }
        }
    }

    private void add(int source, int target, int id) {
        from[size] = source;
        to[size] = target;
        if (withIds) {
            ids[size] = id;
        }
        size++;
    }

    private void sortByTarget() {
        int[] sources = new int[size];
        int[] sortedIds = withIds ? new int[size] : ids;
        int[] ends = distribute(to, from, sources, sortedIds);
        System.arraycopy(sources, 0, from, 0, size);
        System.arraycopy(sortedIds, 0, ids, 0, sortedIds.length);
        for (int node = 0, at = 0; node < nodeLimit; node++) {
            while (at < ends[node]) {
                to[at++] = node;
            }
        }
    }

    /** Makes the pages, given that the pairs are sorted by target. */
    private Adjacency groupBySource() {
        int[] targets = new int[size];
        int[] sortedIds = withIds ? new int[size] : ids;
        int[] ends = distribute(from, to, targets, sortedIds);
        PageTable table = new PageTable(nodeLimit);
        PageWriter writer = new PageWriter(withIds);
        for (int node = 0; node < nodeLimit; node++) {
            writer.beginList(node);
            writeList(writer, targets, sortedIds, node == 0 ? 0 : ends[node - 1], ends[node]);
            if ((node + 1) % Adjacency.PAGE_NODES == 0 || node + 1 == nodeLimit) {
                table.set(node >>> Adjacency.PAGE_SHIFT, writer.finish());
            }
        }
        return table.finish();
    }

    private static void writeList(PageWriter writer, int[] targets, int[] ids, int from, int to) {
        int first = from;
        for (int at = from + 1; at <= to; at++) {
            if (at == to || targets[at] != targets[first]) {
                writer.add(targets[first], at - first, ids, first);
                first = at;
            }
        }
    }

    /** A stable counting sort of {@code values} and the ids by {@code keys}. Returns where each key's values end. */
    private int[] distribute(int[] keys, int[] values, int[] sortedValues, int[] sortedIds) {
        int[] next = new int[nodeLimit + 1];
        for (int i = 0; i < size; i++) {
            next[keys[i] + 1]++;
        }
        for (int node = 1; node <= nodeLimit; node++) {
            next[node] += next[node - 1];
        }
        for (int i = 0; i < size; i++) {
            int at = next[keys[i]]++;
            sortedValues[at] = values[i];
            if (withIds) {
                sortedIds[at] = ids[i];
            }
        }
        return next;
    }
}
