package wcoj.core.structure.qdag;

import wcoj.core.memory.Footprint;
import wcoj.core.store.succinct.StaticBits;

/**
 * A quadtree in preorder (Benoit and others, 2005): the quadrants of its inner nodes, and beside them its shape as
 * {@link Parentheses}. A node is the place where it starts in those. Takes 2<sup>d</sup> bits per inner node and 2 per
 * node; a child and a range of leaves each cost one search of the parentheses.
 */
final class DfudsTree extends Quadtree {
    private final StaticBits bits;
    private final Parentheses shape;

    private DfudsTree(MortonSort sorted, StaticBits bits, Parentheses shape) {
        super(sorted);
        this.bits = bits;
        this.shape = shape;
    }

    static DfudsTree of(int arity, int[] tuples) {
        MortonSort sort = new MortonSort(arity, tuples);
        StaticBits.Builder bits = new StaticBits.Builder();
        StaticBits.Builder shape = new StaticBits.Builder();
        sort.run((depth, quadrants, degree) -> {
            for (long word : quadrants) {
                bits.add(word, sort.wordLength());
            }
            int leaves = depth == sort.height - 1 ? degree : 0;
            for (int i = 0; i < degree + 1 + leaves; i++) {
                shape.add(i < degree);
            }
        });
        return new DfudsTree(sort, bits.build(), new Parentheses(shape.build()));
    }

    @Override
    long quadrants(int node, int word) {
        return read(bits, shape.innerNodesBefore(node), word);
    }

    @Override
    int child(int node, int quadrant) {
        int start = shape.innerNodesBefore(node) << arity;
        return bits.get(start | quadrant) ? shape.child(node, bits.rank(start | quadrant) - bits.rank(start)) : NONE;
    }

    @Override
    long leaves(int node, int levels) {
        return range(shape.leavesBefore(node), shape.leavesBefore(shape.skip(node, 1)));
    }

    @Override
    public long bytes() {
        return Footprint.object(24) + bits.bytes() + shape.bytes();
    }
}
