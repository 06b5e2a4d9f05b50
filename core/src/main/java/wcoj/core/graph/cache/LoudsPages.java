package wcoj.core.graph.cache;

import static wcoj.core.graph.cache.EdgeTuples.FROM;
import static wcoj.core.graph.cache.EdgeTuples.ID;
import static wcoj.core.graph.cache.EdgeTuples.TO;
import static wcoj.core.graph.cache.LoudsAdjacency.PAGE_NODES;
import static wcoj.core.graph.cache.LoudsAdjacency.PAGE_SHIFT;
import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import wcoj.core.memory.Reservation;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.EdgeConsumer;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;

/** The three ways in which a {@link LoudsAdjacency} gets its pages: in bulk, leap by leap, and from the journal. */
final class LoudsPages {
    /** For each edge of the page that is being built: its tuple in growing arrays, and its place in an outline. */
    static final int SCRATCH_BYTES = 8 * Integer.BYTES;

    /** The column of a change that says whether the edge came, 1, or went, 0. */
    private static final int CAME = ID + 1;

    private LoudsPages() {}

    /** Decodes the whole relation first, which is fast and takes several times the memory of the result. */
    static LoudsAdjacency inBulk(LoudsAdjacency empty, Snapshot snapshot, Runnable cancellation) {
        Tuples all = EdgeTuples.decode(snapshot, empty.stored(), empty.withIds, cancellation);
        int[] from = all.sort().column(FROM);
        LoudsAdjacency.Editor editor = empty.edit(snapshot.nodeLimit());
        Tuples page = EdgeTuples.empty();
        for (int row = 0; row < all.size(); row++) {
            page.add(from[row] & (PAGE_NODES - 1), all.column(TO)[row], all.column(ID)[row]);
            if (row + 1 == all.size() || from[row + 1] >>> PAGE_SHIFT != from[row] >>> PAGE_SHIFT) {
                cancellation.run();
                editor.set(from[row] >>> PAGE_SHIFT, page);
            }
        }
        return editor.finish();
    }

    /** Walks the Ring, and holds the edges of one page at a time. Grows the reservation as it goes. */
    static LoudsAdjacency byLeaps(LoudsAdjacency empty, Snapshot snapshot, Reservation memory, Runnable cancellation) {
        RingTries ring = new RingTries(snapshot);
        SortedKeys sources = ring.sources(empty.stored());
        TrieCursor cursor = ring.cursor(empty.stored());
        LoudsAdjacency.Editor editor = empty.edit(snapshot.nodeLimit());
        Tuples page = EdgeTuples.empty();
        IntArrayList ids = new IntArrayList();
        for (int node = sources.seek(0), next; node != END; node = next) {
            cancellation.run();
            long needed = editor.bytes() + SCRATCH_BYTES * ((long) page.size() + ring.degree(empty.stored(), node));
            memory.resize(Math.max(memory.bytes(), needed));
            cursor.open(node);
            for (int to = cursor.seek(0); to != END; to = cursor.seek(to + 1)) {
                ids.clear();
                if (empty.withIds) {
                    cursor.edges(to, ids);
                } else {
                    ids.size(cursor.multiplicity(to));
                }
                for (int i = 0; i < ids.size(); i++) {
                    page.add(node & (PAGE_NODES - 1), to, ids.getInt(i));
                }
            }
            next = sources.seek(node + 1);
            if (next == END || next >>> PAGE_SHIFT != node >>> PAGE_SHIFT) {
                editor.set(node >>> PAGE_SHIFT, page);
            }
        }
        return editor.finish();
    }

    /** The adjacency at version {@code to}, given the one at version {@code from}, which may be the later. */
    static LoudsAdjacency patched(LoudsAdjacency old, Version from, Version to) {
        Tuples changes = new Tuples(CAME + 1, 0);
        from.changesTo(to, recorder(old, changes, 1), recorder(old, changes, 0));
        if (changes.size() == 0) {
            return old;
        }
        int[] nodes = changes.sort().column(FROM);
        LoudsAdjacency.Editor editor = old.edit(nodes[changes.size() - 1] + 1);
        for (int row = 0; row < changes.size(); ) {
            int index = nodes[row] >>> PAGE_SHIFT;
            Tuples ledger = new Tuples(CAME + 1, old.page(index).size() + 1);
            old.page(index).forEach(edge -> ledger.add(edge[FROM], edge[TO], old.withIds ? edge[ID] : 0, 1));
            for (; row < changes.size() && nodes[row] >>> PAGE_SHIFT == index; row++) {
                int place = nodes[row] & (PAGE_NODES - 1);
                ledger.add(place, changes.column(TO)[row], changes.column(ID)[row], changes.column(CAME)[row]);
            }
            editor.set(index, balance(ledger));
        }
        return editor.finish();
    }

    private static EdgeConsumer recorder(LoudsAdjacency adjacency, Tuples changes, int came) {
        Relation relation = adjacency.stored();
        Pairs.Sink sink = (from, to, id) -> changes.add(from, to, adjacency.withIds ? id : 0, came);
        return (id, source, type, target) -> {
            if (relation.types().contains(type)) {
                Pairs.orient(relation.way(), source, target, id, sink);
            }
        };
    }

    /** The edges that came more often than they went. Sorting puts an edge's departures before its arrivals. */
    private static Tuples balance(Tuples ledger) {
        Tuples edges = new Tuples(ID + 1, ledger.sort().size());
        int gone = 0;
        for (int row = 0; row < ledger.size(); row++) {
            if (ledger.column(CAME)[row] == 0) {
                gone++;
            } else if (gone > 0) {
                gone--;
            } else {
                edges.add(ledger.column(FROM)[row], ledger.column(TO)[row], ledger.column(ID)[row]);
            }
        }
        return edges;
    }
}
