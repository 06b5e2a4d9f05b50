package wcoj.core.graph.cache;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of one page of an {@link AdjacencyArray}.
 *
 * @param starts for each position of {@code lists}, and one past the last, the number of its first edge; null if no
 *     edges are parallel
 * @param ids the host's id of each edge, if the adjacency keeps them
 * @param heads see {@link Heads}
 * @param loops a bit for each of its nodes that is its own neighbour
 */
@SuppressWarnings("ArrayRecordComponent") // Shares its arrays, and is never compared.
record Page(int[] lists, int @Nullable [] starts, int @Nullable [] ids, long @Nullable [][] heads, long loops) {
    private static final int ARRAY_OVERHEAD = 20;
    private static final int OWN_BYTES = 40;

    static final Page EMPTY = empty();

    private static Page empty() {
        int[] header = new int[AdjacencyArray.HEADER + AdjacencyArray.BLOCK];
        Arrays.fill(header, 0, AdjacencyArray.HEADER, AdjacencyArray.HEADER);
        return new Page(header, null, null, null, 0);
    }

    /** The number, within the page, of the first edge to the neighbour at {@code position}. */
    int firstEdge(int position) {
        return AdjacencyArray.firstEdge(starts, position);
    }

    /** A bit for each of its nodes that has a neighbour. */
    long sources() {
        long sources = 0;
        for (int slot = 0; slot < AdjacencyArray.PAGE_NODES; slot++) {
            sources |= (long) ((lists[slot] - lists[slot + 1]) >>> 31) << slot;
        }
        return sources;
    }

    long bytes() {
        if (lists[AdjacencyArray.PAGE_NODES] == AdjacencyArray.HEADER) {
            return 0;
        }
        long bytes = OWN_BYTES + bytes(lists) + bytes(starts) + bytes(ids);
        if (heads != null) {
            for (long[] head : heads) {
                bytes += Integer.BYTES + (head == null ? 0 : ARRAY_OVERHEAD + (long) Long.BYTES * head.length);
            }
        }
        return bytes;
    }

    private static long bytes(int @Nullable [] array) {
        return array == null ? 0 : ARRAY_OVERHEAD + (long) Integer.BYTES * array.length;
    }
}
