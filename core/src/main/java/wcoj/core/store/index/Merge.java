package wcoj.core.store.index;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import wcoj.core.memory.Reservation;
import wcoj.core.store.ring.EdgeTable;
import wcoj.core.store.ring.Ring;
import wcoj.core.store.succinct.TreeShape;

/** Makes the Ring that holds exactly a state's live edges, in the cheaper of two ways that the budget has room for. */
final class Merge {
    /** One insert or delete costs about as much as decoding and building this many edges. */
    private static final int REBUILT_PER_CHANGE = 64;

    /** What one insert or delete copies at most: a leaf in each bitvector, with the branches above it. */
    private static final long COPIED_PER_CHANGE = 128 << 10;

    /** What the set of removed ids takes at most for each. */
    private static final int REMOVED_BYTES = 12;

    private Merge() {}

    /** Reserves the new Ring's bytes and the working memory in {@code memory}. */
    static Ring run(State state, Reservation memory, Runnable check) {
        Edges edges = state.edges();
        boolean large = edges.pending() > edges.ring().size() / REBUILT_PER_CHANGE;
        if (large && memory.tryResize(rebuildBytes(state))) {
            return rebuild(edges, check);
        }
        memory.resize(Math.min(edges.pending() * COPIED_PER_CHANGE, Math.max(edges.ringBytes(), ringBytes(state))));
        Ring ring = edges.ring().copy();
        edges.removed().forEach((id, source, type, target) -> {
            check.run();
            ring.delete(id);
        });
        edges.added().forEach((id, source, type, target) -> {
            check.run();
            ring.insert(id, source, type, target);
        });
        return ring;
    }

    private static Ring rebuild(Edges edges, Runnable check) {
        EdgeTable table = edges.ring().decode(rows(edges), check);
        if (edges.removed().size() > 0) {
            IntSet gone = new IntOpenHashSet(edges.removed().size());
            edges.removed().forEach((id, source, type, target) -> gone.add(id));
            table.removeIds(gone::contains);
        }
        edges.added().forEach(table::add);
        return table.toRing(TreeShape.DEFAULT, check);
    }

    private static int rows(Edges edges) {
        return Math.max(edges.ring().size(), edges.size());
    }

    private static long rebuildBytes(State state) {
        return (long) rows(state.edges()) * (EdgeTable.ROW_BYTES + EdgeTable.SCRATCH_BYTES)
                + (long) state.edges().removed().size() * REMOVED_BYTES
                + ringBytes(state);
    }

    private static long ringBytes(State state) {
        Edges edges = state.edges();
        return Ring.estimateBytes(
                edges.size(),
                state.nodes().limit(),
                state.counts().limit(),
                Math.max(edges.ringIdLimit(), edges.added().idLimit()));
    }
}
