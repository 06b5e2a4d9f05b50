package wcoj.core.graph.plan;

import java.util.Arrays;

/**
 * Symmetries of small coloured digraphs, by backtracking. A graph is a square matrix: the diagonal colours its
 * vertices, the rest its arcs, and colours are compared with {@code equals}.
 */
final class Isomorphism {
    /** Up to this many vertices every answer is exact. */
    static final int MAX_EXACT = 10;

    /** On larger graphs, a search that takes longer gives up and finds nothing. */
    private static final int MAX_TRIES = 100_000;

    private final Object[][] from;
    private final Object[][] to;
    private final int[] image;
    private int tries;

    private Isomorphism(Object[][] from, Object[][] to) {
        this.from = from;
        this.to = to;
        image = new int[from.length];
        Arrays.fill(image, -1);
    }

    static boolean exists(Object[][] first, Object[][] second) {
        return first.length == second.length && new Isomorphism(first, second).extend(0, 0);
    }

    /** The vertices that {@code vertex} is sent to by the automorphisms that move none of {@code fixed}. */
    static int orbit(Object[][] graph, int vertex, int fixed) {
        int orbit = 1 << vertex;
        for (int target : VariableSet.of(VariableSet.first(graph.length) & ~fixed & ~orbit)) {
            Isomorphism search = new Isomorphism(graph, graph);
            for (int still : VariableSet.of(fixed)) {
                search.image[still] = still;
            }
            if (search.fits(vertex, target)) {
                search.image[vertex] = target;
                orbit |= search.extend(0, fixed | 1 << target) ? 1 << target : 0;
            }
        }
        return orbit;
    }

    private boolean extend(int vertex, int used) {
        if (vertex == image.length) {
            return true;
        }
        if (image[vertex] >= 0) {
            return extend(vertex + 1, used);
        }
        for (int target = 0; target < image.length && (image.length <= MAX_EXACT || ++tries < MAX_TRIES); target++) {
            if (!VariableSet.has(used, target) && fits(vertex, target)) {
                image[vertex] = target;
                if (extend(vertex + 1, used | 1 << target)) {
                    return true;
                }
                image[vertex] = -1;
            }
        }
        return false;
    }

    private boolean fits(int vertex, int target) {
        for (int other = 0; other < image.length; other++) {
            if (image[other] >= 0
                    && !(from[vertex][other].equals(to[target][image[other]])
                            && from[other][vertex].equals(to[image[other]][target]))) {
                return false;
            }
        }
        return from[vertex][vertex].equals(to[target][target]);
    }
}
