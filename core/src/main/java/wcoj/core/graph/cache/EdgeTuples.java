package wcoj.core.graph.cache;

import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.EdgeList;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.layout.Tuples;

/** A relation's edges as {@link Tuples} of three columns, which is what any layout is built from. */
public final class EdgeTuples {
    public static final int FROM = 0;
    public static final int TO = 1;
    public static final int ID = 2;

    /** The tuples, and the most that decoding or sorting them takes besides. */
    public static final int PEAK_BYTES = 9 * Integer.BYTES;

    private EdgeTuples() {}

    public static Tuples empty() {
        return new Tuples(ID + 1, 0);
    }

    /** Decodes a relation from the Ring in bulk, in the host's numbers. Ids that are not wanted are 0. */
    public static Tuples decode(Snapshot snapshot, Relation relation, boolean withIds, Runnable cancellation) {
        Tuples tuples = new Tuples(ID + 1, Math.toIntExact(snapshot.pairCount(relation)));
        Pairs.Sink sink = tuples::add;
        for (int type : snapshot.types(relation.types())) {
            cancellation.run();
            EdgeList edges = snapshot.edges(type, Direction.OUT, withIds);
            int[] ids = edges.ids;
            for (int i = 0; i < edges.size; i++) {
                Pairs.orient(relation.way(), edges.from[i], edges.to[i], ids == null ? 0 : ids[i], sink);
            }
        }
        return tuples;
    }
}
