package wcoj.core.index;

import java.util.Arrays;
import wcoj.core.memory.Reservation;
import wcoj.core.ring.EdgeTable;
import wcoj.core.ring.Ring;
import wcoj.core.succinct.Layout;

/** Makes the Ring that holds exactly a state's live edges, in the cheaper of two ways that the budget has room for. */
final class Merge {
    /** One insert or delete costs about as much as decoding and building this many edges. */
    private static final int REBUILT_PER_CHANGE = 64;

    /** What one insert or delete copies at most: a leaf in each bitvector, with the branches above it. */
    private static final long COPIED_PER_CHANGE = 128 << 10;

    /** What decoding needs at most for each edge of a type, with ids, while it lasts. */
    private static final int DECODE_BYTES = 24;

    private Merge() {}

    /** Reserves the new Ring's bytes and the working memory in {@code memory}. */
    static Ring run(State state, Reservation memory, Runnable check) {
        Edges edges = state.edges();
        boolean large = edges.pending() > edges.ring().size() / REBUILT_PER_CHANGE;
        if (large && memory.tryResize(rebuildBytes(state))) {
            EdgeTable table = new EdgeTable(edges.size());
            state.forEachEdge(table::add, check);
            return table.toRing(Layout.DEFAULT, check);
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

    private static long rebuildBytes(State state) {
        long size = state.edges().size();
        long largestType = Arrays.stream(state.counts().types())
                .map(state.counts()::edges)
                .max()
                .orElse(0);
        return size * EdgeTable.ROW_BYTES
                + Math.max(largestType * DECODE_BYTES, size * EdgeTable.SCRATCH_BYTES + ringBytes(state));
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
