package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.Relation;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/**
 * The arcs of one hop in one direction, with the hop's filters on nodes and edges applied. Without filters, cached
 * arrays are read in place. Otherwise a node's list is copied when it is first read, at 8 bytes per arc and 4 per edge,
 * so that no filter and no seek in the Ring is paid twice. Thread-safe.
 */
final class Arcs {
    private static final int BYTES_PER_COPY = 72;
    private static final Copy NONE = new Copy(new int[0], new int[1], new int[0]);

    private final Tries tries;
    private final Relation relation;
    private final NodeTest near;
    private final @Nullable IntPredicate edges;
    private final NodeTest far;
    private final @Nullable AdjacencyArray inPlace;
    private final NodeTable<Copy> copies;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Copy(int[] nodes, int[] starts, int[] edges) {}

    Arcs(Tries tries, Relation relation, NodeTest near, @Nullable IntPredicate edges, NodeTest far) {
        this.tries = tries;
        this.relation = relation;
        this.near = near;
        this.edges = edges;
        this.far = far;
        boolean unfiltered = near.passesAll() && edges == null && far.passesAll();
        inPlace = unfiltered && tries instanceof CachedTries cached ? cached.adjacency(relation) : null;
        copies = new NodeTable<>(inPlace == null ? tries.nodeLimit() : 0);
    }

    Arcs reversed() {
        return new Arcs(tries, relation.reversed(), far, edges, near);
    }

    void open(int node, ArcList list, Meter meter) {
        if (inPlace != null) {
            list.nodes = inPlace.page(node);
            list.from = AdjacencyArray.from(list.nodes, node);
            list.to = AdjacencyArray.to(list.nodes, node);
            list.starts = inPlace.starts(node);
            list.edges = inPlace.ids(node);
            return;
        }
        Copy copy = copies.get(node);
        if (copy == null) {
            copy = near.passes(node, meter) ? read(node, meter) : NONE;
            copies.put(node, copy, meter);
        }
        list.nodes = copy.nodes();
        list.from = 0;
        list.to = copy.nodes().length;
        list.starts = copy.starts();
        list.edges = copy.edges();
    }

    private Copy read(int node, Meter meter) {
        IntArrayList nodes = new IntArrayList();
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList ids = new IntArrayList();
        TrieCursor cursor = tries.cursor(relation);
        cursor.open(node);
        meter.add(tries.seekCost());
        for (int next = cursor.seek(0); next != SortedKeys.END; next = cursor.seek(next + 1)) {
            meter.add(tries.seekCost());
            int before = ids.size();
            if (far.passes(next, meter)) {
                cursor.edges(next, ids);
                filter(ids, before, meter);
            }
            if (ids.size() > before) {
                nodes.add(next);
                starts.add(ids.size());
            }
        }
        if (nodes.isEmpty()) {
            return NONE;
        }
        meter.charge(BYTES_PER_COPY + Integer.BYTES * (2L * nodes.size() + ids.size()));
        return new Copy(nodes.toIntArray(), starts.toIntArray(), ids.toIntArray());
    }

    private void filter(IntArrayList ids, int from, Meter meter) {
        if (edges != null) {
            int kept = from;
            for (int i = from; i < ids.size(); i++) {
                meter.add(NodeTest.HOST_STEPS);
                if (edges.test(ids.getInt(i))) {
                    ids.set(kept++, ids.getInt(i));
                }
            }
            ids.size(kept);
        }
    }
}
