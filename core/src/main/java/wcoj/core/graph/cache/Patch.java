package wcoj.core.graph.cache;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.EdgeConsumer;
import wcoj.core.store.index.Version;
import wcoj.core.structure.trie.SortedInts;

/** What changed in one relation between two versions. Applying it copies the pages that it touches, and no others. */
final class Patch {
    private final boolean withIds;

    /** Each change's two nodes, the first in the high half. */
    private final LongArrayList pairs = new LongArrayList();

    /** Each change's edge id, complemented if the edge was removed. */
    private final IntArrayList edges = new IntArrayList();

    private int[] order = IntArrays.EMPTY_ARRAY;
    private int next;
    private int nodeLimit;

    private Patch(boolean withIds) {
        this.withIds = withIds;
    }

    /** The adjacency at version {@code to}, given the one at version {@code from}, which may be the later. */
    static AdjacencyArray apply(
            AdjacencyArray adjacency,
            Relation relation,
            boolean withIds,
            Numbering numbering,
            Version from,
            Version to) {
        Patch patch = new Patch(withIds);
        from.changesTo(to, patch.recorder(relation, numbering, true), patch.recorder(relation, numbering, false));
        return patch.pairs.isEmpty() ? adjacency : patch.applyTo(adjacency);
    }

    private EdgeConsumer recorder(Relation relation, Numbering numbering, boolean added) {
        Pairs.Sink sink = (from, to, id) -> {
            pairs.add((long) from << Integer.SIZE | to);
            edges.add(added ? id : ~id);
            nodeLimit = Math.max(nodeLimit, from + 1);
        };
        return (id, source, type, target) -> {
            if (relation.types().contains(type)) {
                Pairs.orient(relation.way(), numbering.fromHost(source), numbering.fromHost(target), id, sink);
            }
        };
    }

    private AdjacencyArray applyTo(AdjacencyArray adjacency) {
        order = new int[pairs.size()];
        Arrays.setAll(order, i -> i);
        LongArrays.radixSortIndirect(order, pairs.elements(), 0, order.length, false);
        PageTable table = adjacency.edit(nodeLimit);
        PageWriter writer = new PageWriter(withIds);
        while (next < order.length) {
            int index = nextNode() >>> AdjacencyArray.PAGE_SHIFT;
            Page old = adjacency.pageAt(index);
            long changed = 0;
            for (int slot = 0; slot < AdjacencyArray.PAGE_NODES; slot++) {
                int before = next;
                rewriteList(old, index << AdjacencyArray.PAGE_SHIFT | slot, writer);
                changed |= next > before ? 1L << slot : 0;
            }
            table.set(index, writer.finish(old, changed));
        }
        return table.finish();
    }

    private int nextNode() {
        return (int) (pairs.getLong(order[next]) >>> Integer.SIZE);
    }

    private void rewriteList(Page old, int node, PageWriter writer) {
        writer.beginList(node);
        int copied = AdjacencyArray.from(old.lists(), node);
        int end = AdjacencyArray.to(old.lists(), node);
        while (next < order.length && nextNode() == node) {
            int neighbour = (int) pairs.getLong(order[next]);
            int at = SortedInts.gallop(old.lists(), copied, end, neighbour);
            writer.copy(old, copied, at);
            copied = at < end && old.lists()[at] == neighbour ? at + 1 : at;
            rewritePair(old, old.firstEdge(at), old.firstEdge(copied), writer);
        }
        writer.copy(old, copied, end);
    }

    /** Takes the changes of the next pair, whose old edges are {@code [firstEdge, endEdge)} of the page. */
    private void rewritePair(Page old, int firstEdge, int endEdge, PageWriter writer) {
        long pair = pairs.getLong(order[next]);
        int firstChange = next;
        int count = endEdge - firstEdge;
        for (; next < order.length && pairs.getLong(order[next]) == pair; next++) {
            count += edges.getInt(order[next]) < 0 ? -1 : 1;
        }
        if (count > 0) {
            int[] ids = withIds ? survivors(old, firstEdge, endEdge, firstChange) : IntArrays.EMPTY_ARRAY;
            writer.add((int) pair, count, ids, 0);
        }
    }

    /** Counts each id in and out, so that the order of the changes does not matter. */
    private int[] survivors(Page old, int firstEdge, int endEdge, int firstChange) {
        Int2IntOpenHashMap balance = new Int2IntOpenHashMap(endEdge - firstEdge + next - firstChange);
        for (int edge = firstEdge; edge < endEdge; edge++) {
            balance.addTo(requireNonNull(old.ids())[edge], 1);
        }
        for (int change = firstChange; change < next; change++) {
            int edge = edges.getInt(order[change]);
            balance.addTo(edge < 0 ? ~edge : edge, edge < 0 ? -1 : 1);
        }
        IntArrayList ids = new IntArrayList(balance.size());
        for (Int2IntMap.Entry entry : balance.int2IntEntrySet()) {
            for (int copy = 0; copy < entry.getIntValue(); copy++) {
                ids.add(entry.getIntKey());
            }
        }
        return ids.elements();
    }
}
