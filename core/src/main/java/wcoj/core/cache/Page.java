package wcoj.core.cache;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of one page of an {@link Adjacency}.
 *
 * @param starts for each position of {@code lists}, and one past the last, the number of its first edge; null if no
 *     edges are parallel
 * @param ids the host's id of each edge, if the adjacency keeps them
 */
@SuppressWarnings("ArrayRecordComponent") // A passing view of shared arrays, never compared.
record Page(int[] lists, int @Nullable [] starts, int @Nullable [] ids) {
    private static final int ARRAY_OVERHEAD = 20;

    static final Page EMPTY = empty();

    private static Page empty() {
        int[] header = new int[Adjacency.HEADER];
        Arrays.fill(header, Adjacency.HEADER);
        return new Page(header, null, null);
    }

    /** The number, within the page, of the first edge to the neighbour at {@code position}. */
    int firstEdge(int position) {
        return starts == null ? position - Adjacency.HEADER : starts[position];
    }

    long bytes() {
        return lists.length == Adjacency.HEADER ? 0 : bytes(lists) + bytes(starts) + bytes(ids);
    }

    private static long bytes(int @Nullable [] array) {
        return array == null ? 0 : ARRAY_OVERHEAD + (long) Integer.BYTES * array.length;
    }
}
