package wcoj.core.structure.qdag;

import java.util.Arrays;
import wcoj.core.memory.Footprint;
import wcoj.core.store.succinct.StaticBits;

/**
 * A quadtree as one bitvector of its nodes' quadrants, level by level (Jacobson, 1989). A node is its place in that
 * order. Takes 2<sup>d</sup> bits per inner node; a child costs one rank, and a range of leaves two for each level.
 */
final class LoudsTree extends Quadtree {
    private final StaticBits bits;
    private final int innerNodes;

    private LoudsTree(MortonSort sorted, StaticBits bits) {
        super(sorted);
        this.bits = bits;
        innerNodes = bits.size() >>> arity;
    }

    static LoudsTree of(int arity, int[] tuples) {
        MortonSort sort = new MortonSort(arity, tuples);
        StaticBits.Builder[] levels = new StaticBits.Builder[sort.height];
        Arrays.setAll(levels, depth -> new StaticBits.Builder());
        sort.run((depth, quadrants, degree) -> {
            for (long word : quadrants) {
                levels[depth].add(word, sort.wordLength());
            }
        });
        StaticBits.Builder all = new StaticBits.Builder();
        for (StaticBits.Builder builder : levels) {
            StaticBits level = builder.build();
            for (int at = 0; at < level.size(); at += Long.SIZE) {
                all.add(level.word(at / Long.SIZE), Math.min(Long.SIZE, level.size() - at));
            }
        }
        return new LoudsTree(sort, all.build());
    }

    @Override
    long quadrants(int node, int word) {
        return read(bits, node, word);
    }

    @Override
    int child(int node, int quadrant) {
        int position = node << arity | quadrant;
        return bits.get(position) ? bits.rank(position) + 1 : NONE;
    }

    @Override
    long leaves(int node, int levels) {
        int from = node;
        int to = node + 1;
        for (int level = 0; level < levels; level++) {
            from = bits.rank(from << arity) + 1;
            to = bits.rank(to << arity) + 1;
        }
        return range(from - innerNodes, to - innerNodes);
    }

    @Override
    public long bytes() {
        return Footprint.object(24) + bits.bytes();
    }
}
