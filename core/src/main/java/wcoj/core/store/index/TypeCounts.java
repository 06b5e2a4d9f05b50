package wcoj.core.store.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import wcoj.core.memory.Footprint;

/** How many edges, and how many loops, each type has. A type without edges is not listed. */
final class TypeCounts {
    private final IntArrayList types;
    private final IntArrayList edges;
    private final IntArrayList loops;

    TypeCounts() {
        this(new IntArrayList(), new IntArrayList(), new IntArrayList());
    }

    private TypeCounts(IntArrayList types, IntArrayList edges, IntArrayList loops) {
        this.types = types;
        this.edges = edges;
        this.loops = loops;
    }

    TypeCounts copy() {
        return new TypeCounts(types.clone(), edges.clone(), loops.clone());
    }

    /** Ascending. */
    int[] types() {
        return types.toIntArray();
    }

    /** Exceeds every type. */
    int limit() {
        return types.isEmpty() ? 0 : types.topInt() + 1;
    }

    int edges(int type) {
        int at = find(type);
        return at < 0 ? 0 : edges.getInt(at);
    }

    int loops(int type) {
        int at = find(type);
        return at < 0 ? 0 : loops.getInt(at);
    }

    /** The numbers are negative for removals. */
    void add(int type, int moreEdges, int moreLoops) {
        int at = find(type);
        if (at < 0) {
            types.add(~at, type);
            edges.add(~at, moreEdges);
            loops.add(~at, moreLoops);
        } else if (edges.getInt(at) + moreEdges == 0) {
            types.removeInt(at);
            edges.removeInt(at);
            loops.removeInt(at);
        } else {
            edges.elements()[at] += moreEdges;
            loops.elements()[at] += moreLoops;
        }
    }

    private int find(int type) {
        return Arrays.binarySearch(types.elements(), 0, types.size(), type);
    }

    long bytes() {
        return Footprint.object(12)
                + 3 * (Footprint.object(8) + Footprint.array(types.elements().length, Integer.BYTES));
    }
}
