package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;

/** A view of the arcs at one node: the sorted neighbours from {@link #from} up to {@link #to}, each with its edges. */
final class ArcList {
    int[] nodes = IntArrays.EMPTY_ARRAY;
    int from;
    int to;
    int @Nullable [] starts;
    int[] edges = IntArrays.EMPTY_ARRAY;

    /** Where in {@link #edges} those to the neighbour at a position begin. They end where the next one's begin. */
    int firstEdge(int position) {
        return AdjacencyArray.firstEdge(starts, position);
    }

    /** The position of a neighbour, or a negative number. */
    int find(int neighbour) {
        return Arrays.binarySearch(nodes, from, to, neighbour);
    }
}
