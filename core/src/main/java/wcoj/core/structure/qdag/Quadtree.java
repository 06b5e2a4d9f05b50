package wcoj.core.structure.qdag;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import wcoj.core.store.succinct.StaticBits;
import wcoj.core.structure.rank.RangeMaximum;

/**
 * A set of points with d coordinates, as a tree that halves every coordinate at each level (the k<sup>d</sup>-tree of
 * Brisaboa, Ladra and Navarro, 2014). A node has 2<sup>d</sup> bits, one for each quadrant, in Morton order: bit i of a
 * quadrant's number is the next bit of coordinate i. The points are the leaves, numbered from left to right. Immutable.
 */
public abstract sealed class Quadtree permits LoudsTree, DfudsTree {
    /** Space and time grow with 2<sup>d</sup>; beyond this a node alone would take a kilobyte. */
    public static final int MAX_ARITY = 12;

    /** The node of an empty quadrant. */
    static final int NONE = -1;

    final int arity;
    final int height;

    /** The most levels that any quadrant without a gap has. */
    final int fullHeight;

    private final int size;

    Quadtree(MortonSort sorted) {
        arity = sorted.arity;
        height = sorted.height;
        fullHeight = sorted.fullHeight;
        size = sorted.points;
    }

    /**
     * Builds a tree in O(n·d·height).
     *
     * @param tuples one after another, with repeats or without; they are reordered
     */
    public static Quadtree of(Form form, int arity, int[] tuples) {
        if (arity < 1 || arity > MAX_ARITY) {
            throw new IllegalArgumentException("A qdag has 1 to " + MAX_ARITY + " attributes, not " + arity);
        }
        if (tuples.length % arity != 0) {
            throw new IllegalArgumentException(tuples.length + " values do not make whole tuples of " + arity);
        }
        return form == Form.LOUDS ? LoudsTree.of(arity, tuples) : DfudsTree.of(arity, tuples);
    }

    /** The number of points. */
    public final int size() {
        return size;
    }

    public abstract long bytes();

    /** The number of a point among the leaves, or -1. */
    public final int indexOf(int... point) {
        int node = root();
        for (int value : point) {
            node = value >>> height == 0 ? node : NONE;
        }
        for (int shift = height - 1; shift >= 0 && node != NONE; shift--) {
            int quadrant = 0;
            for (int i = 0; i < arity; i++) {
                quadrant |= (point[i] >>> shift & 1) << i;
            }
            node = child(node, quadrant);
        }
        return node == NONE ? -1 : from(leaves(node, 0));
    }

    /** Visits each point, in an array that is reused, with its number. */
    public final void forEach(ObjIntConsumer<int[]> action) {
        if (size > 0) {
            visit(root(), height, new int[arity], 0, action);
        }
    }

    /** Puts the weights of some of the points in the order of the leaves. A repeated point keeps its highest. */
    public final RangeMaximum weigh(int[] tuples, double[] weights) {
        double[] byLeaf = new double[size];
        Arrays.fill(byLeaf, Double.NEGATIVE_INFINITY);
        for (int row = 0; row < weights.length; row++) {
            int leaf = indexOf(Arrays.copyOfRange(tuples, row * arity, (row + 1) * arity));
            if (leaf < 0 || !Double.isFinite(weights[row])) {
                throw new IllegalArgumentException(
                        "Tuple " + row + " must be in the relation and have a finite weight");
            }
            byLeaf[leaf] = Math.max(byLeaf[leaf], weights[row]);
        }
        return new RangeMaximum(byLeaf);
    }

    final int root() {
        return size == 0 ? NONE : 0;
    }

    /** Which of the quadrants from {@code 64 * word} on hold a point. */
    abstract long quadrants(int node, int word);

    /** The node of a quadrant, or {@link #NONE}. */
    abstract int child(int node, int quadrant);

    /** The leaves under a node that is so many levels above them, for {@link #from} and {@link #to}. */
    abstract long leaves(int node, int levels);

    static long range(int from, int to) {
        return (long) from << 32 | to;
    }

    static int from(long range) {
        return (int) (range >>> 32);
    }

    static int to(long range) {
        return (int) range;
    }

    static int length(long range) {
        return to(range) - from(range);
    }

    /** One word of the bits of the node that comes at {@code index} in {@code bits}. */
    final long read(StaticBits bits, int index, int word) {
        int start = index << arity;
        return bits.word((start >>> 6) + word) >>> start & Quadrants.all(arity);
    }

    private int visit(int node, int levels, int[] point, int firstLeaf, ObjIntConsumer<int[]> action) {
        int leaf = firstLeaf;
        for (int word = 0; word < Quadrants.words(arity); word++) {
            for (long rest = quadrants(node, word); rest != 0; rest &= rest - 1) {
                int quadrant = Quadrants.first(word, rest);
                for (int i = 0; i < arity; i++) {
                    point[i] = (point[i] & (-1 << levels)) | (quadrant >>> i & 1) << (levels - 1);
                }
                if (levels == 1) {
                    action.accept(point, leaf++);
                } else {
                    leaf = visit(child(node, quadrant), levels - 1, point, leaf, action);
                }
            }
        }
        return leaf;
    }
}
