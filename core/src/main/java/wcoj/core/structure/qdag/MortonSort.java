package wcoj.core.structure.qdag;

import java.util.Arrays;

/** Sorts tuples into Morton order in place, one bit at a time, and so meets the nodes of their quadtree in preorder. */
final class MortonSort {
    final int arity;
    final int height;
    int points;
    int fullHeight;

    private final int[] tuples;

    /** For the node that is open at each depth: its quadrants, and the row at which each of them ends. */
    private final long[][] quadrants;

    private final int[][] ends;
    private long bits;

    interface Nodes {
        /** The array of quadrants is reused. */
        void add(int depth, long[] quadrants, int degree);
    }

    MortonSort(int arity, int[] tuples) {
        int allBits = 0;
        for (int value : tuples) {
            if (value < 0) {
                throw new IllegalArgumentException("A qdag holds no negative values, such as " + value);
            }
            allBits |= value;
        }
        this.arity = arity;
        this.tuples = tuples;
        height = Quadrants.heightFor(allBits);
        quadrants = new long[height][Quadrants.words(arity)];
        ends = new int[height][1 << arity];
    }

    void run(Nodes nodes) {
        if (tuples.length > 0) {
            node(0, 0, tuples.length / arity, nodes);
        }
    }

    private void node(int depth, int from, int to, Nodes nodes) {
        bits += 1 << arity;
        if (bits > Integer.MAX_VALUE / 2) {
            throw new IllegalArgumentException("These tuples are too many for a qdag of " + arity + " attributes");
        }
        Arrays.fill(quadrants[depth], 0);
        int degree = split(depth, arity - 1, 0, from, to, 0);
        nodes.add(depth, quadrants[depth], degree);
        int before = points;
        if (depth == height - 1) {
            points += degree;
        } else {
            for (int i = 0; i < degree; i++) {
                node(depth + 1, i == 0 ? from : ends[depth][i - 1], ends[depth][i], nodes);
            }
        }
        int levels = height - depth;
        if (arity * levels < Integer.SIZE && points - before == 1L << (arity * levels)) {
            fullHeight = Math.max(fullHeight, levels);
        }
    }

    /** Sorts rows by the bits of this attribute and those below it. Returns the node's quadrants so far. */
    private int split(int depth, int attribute, int quadrant, int from, int to, int found) {
        if (from == to) {
            return found;
        }
        if (attribute < 0) {
            quadrants[depth][quadrant >>> Quadrants.PER_WORD] |= 1L << quadrant;
            ends[depth][found] = to;
            return found + 1;
        }
        int bit = 1 << (height - 1 - depth);
        int middle = from;
        for (int row = from; row < to; row++) {
            if ((tuples[row * arity + attribute] & bit) == 0) {
                swap(middle++, row);
            }
        }
        int lower = split(depth, attribute - 1, quadrant, from, middle, found);
        return split(depth, attribute - 1, quadrant | 1 << attribute, middle, to, lower);
    }

    private void swap(int first, int second) {
        for (int i = 0; i < arity; i++) {
            int value = tuples[first * arity + i];
            tuples[first * arity + i] = tuples[second * arity + i];
            tuples[second * arity + i] = value;
        }
    }

    /** How many bits of each word of a node are in use. */
    int wordLength() {
        return Math.min(Long.SIZE, 1 << arity);
    }
}
