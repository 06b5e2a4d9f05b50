package wcoj.core.store.index;

import java.util.stream.LongStream;
import wcoj.core.store.succinct.Range;

/** Lays one type's pending changes over the edges decoded from the Ring, in one merge of three sorted lists. */
final class Overlay {
    private final EdgeList stored;
    private final EdgeList live;
    private final EdgeSet removed;
    private final int type;

    /** The ends of the removed edges, ascending. */
    private final long[] gone;

    private int nextGone;
    private int read;
    private int written;

    private Overlay(EdgeList stored, int addedCount, EdgeSet removed, int type) {
        this.stored = stored;
        this.removed = removed;
        this.type = type;
        LongStream.Builder ends = LongStream.builder();
        removed.forEach(removed.ranks(type), (id, source, sameType, target) -> ends.add(pair(source, target)));
        gone = ends.build().toArray();
        int size = stored.size + addedCount - gone.length;
        live = new EdgeList(new int[size], new int[size], stored.ids == null ? null : new int[size]);
    }

    static EdgeList apply(EdgeList stored, EdgeSet added, EdgeSet removed, int type) {
        Range fresh = added.ranks(type);
        if (fresh.isEmpty() && removed.ranks(type).isEmpty()) {
            return stored;
        }
        Overlay overlay = new Overlay(stored, fresh.size(), removed, type);
        added.forEach(fresh, (id, source, sameType, target) -> {
            overlay.copyBelow(pair(source, target));
            overlay.write(id, source, target);
        });
        overlay.copyBelow(Long.MAX_VALUE);
        return overlay.live;
    }

    private static long pair(int source, int target) {
        return (long) source << Integer.SIZE | target;
    }

    private void copyBelow(long limit) {
        for (; read < stored.size; read++) {
            int source = stored.from[read];
            int target = stored.to[read];
            long ends = pair(source, target);
            if (ends >= limit) {
                return;
            }
            // Without ids, parallel edges are all alike, and any of them can be the one to go.
            if (nextGone < gone.length
                    && gone[nextGone] == ends
                    && (stored.ids == null || removed.contains(stored.id(read), source, type, target))) {
                nextGone++;
            } else {
                write(stored.id(read), source, target);
            }
        }
    }

    private void write(int id, int source, int target) {
        if (live.ids != null) {
            live.ids[written] = id;
        }
        live.from[written] = source;
        live.to[written++] = target;
    }
}
