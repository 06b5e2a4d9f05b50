package wcoj.core.store.index;

import org.jspecify.annotations.Nullable;
import wcoj.core.store.ring.RadixSort;

/** The edges of one type as parallel arrays of {@code size} entries, sorted by (from, to). The caller owns them. */
public final class EdgeList {
    public final int[] from;
    public final int[] to;

    /** Null unless ids were asked for. Those of parallel edges come in no particular order. */
    public final int @Nullable [] ids;

    public final int size;

    EdgeList(int[] from, int[] to, int @Nullable [] ids) {
        this.from = from;
        this.to = to;
        this.ids = ids;
        this.size = from.length;
    }

    /** The same edges read from their other end. Uses up this list. */
    EdgeList transpose() {
        RadixSort.sort(size, new int[size], to, ids == null ? new int[][] {from} : new int[][] {from, ids});
        return new EdgeList(to, from, ids);
    }

    /** The edge's id, or -1 without ids. */
    int id(int index) {
        return ids == null ? -1 : ids[index];
    }
}
