package wcoj.core.structure.layout;

import wcoj.core.memory.Footprint;
import wcoj.core.store.succinct.StaticBits;

/** The shape of one level of a {@link LevelTrie}: which of its positions belong to each position of the level above. */
public sealed interface Children {
    int from(int parent);

    /** Where they end, given where they start and where the parent's siblings end. */
    int to(int parent, int from, int siblingsTo);

    long bytes();

    /** 32 bits for each parent. */
    final class Pointers implements Children {
        private final int[] starts;

        Pointers(int[] starts) {
            this.starts = starts;
        }

        @Override
        public int from(int parent) {
            return starts[parent];
        }

        @Override
        public int to(int parent, int from, int siblingsTo) {
            return starts[parent + 1];
        }

        @Override
        public long bytes() {
            return Footprint.object(4) + Footprint.array(starts.length, Integer.BYTES);
        }
    }

    /**
     * The level-order unary degree sequence (Jacobson, 1989), at one bit for each child. Every parent in a trie has a
     * child, so the bit that would part two degrees can be that of the first child.
     */
    final class Unary implements Children {
        private final StaticBits firsts;

        Unary(int[] starts) {
            int end = starts[starts.length - 1];
            long[] words = new long[(end >>> 6) + 1];
            for (int start : starts) {
                words[start >>> 6] |= 1L << start;
            }
            firsts = StaticBits.of(words, end + 1);
        }

        @Override
        public int from(int parent) {
            return firsts.selectOne(parent);
        }

        @Override
        public int to(int parent, int from, int siblingsTo) {
            long later = firsts.word(from >>> 6) >>> from >>> 1;
            return later != 0 ? from + 1 + Long.numberOfTrailingZeros(later) : firsts.selectOne(parent + 1);
        }

        @Override
        public long bytes() {
            return Footprint.object(4) + firsts.bytes();
        }
    }

    /** Nothing is stored: each level has a position for each tuple, and a key's children are the run of its repeats. */
    final class Runs implements Children {
        private final Keys above;

        Runs(Keys above) {
            this.above = above;
        }

        @Override
        public int from(int parent) {
            return parent;
        }

        @Override
        public int to(int parent, int from, int siblingsTo) {
            return above.search(parent + 1, siblingsTo, above.get(parent) + 1);
        }

        @Override
        public long bytes() {
            return Footprint.object(4);
        }
    }
}
