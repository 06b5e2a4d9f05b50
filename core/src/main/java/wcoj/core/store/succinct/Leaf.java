package wcoj.core.store.succinct;

import java.util.Arrays;
import wcoj.core.memory.Footprint;

/** Bits in an array of just their size, with the rank of each block, so that a query counts in one block only. */
final class Leaf extends Subtree {
    static final int MAX_BITS = 4096;
    private static final int BLOCK_WORDS = 16;
    private static final int BLOCKS = 4;

    /** Bits from {@code size} on are zero. */
    long[] words;

    /** Sixteen bits for each block: the ones before it. */
    private long blockRanks;

    Leaf(long[] source, int from, int to, long owner) {
        super(owner);
        size = to - from;
        words = Words.allocate(size);
        Words.copy(source, from, words, 0, size);
        recount();
    }

    /** The ones before a position that is less than {@code size}. */
    int rank(int position) {
        int last = position >>> 6;
        int block = last / BLOCK_WORDS;
        int rank = onesBefore(block);
        for (int i = block * BLOCK_WORDS; i < last; i++) {
            rank += Long.bitCount(words[i]);
        }
        return rank + Long.bitCount(Words.below(words[last], position));
    }

    int select(int bit, int rank) {
        int block = (words.length - 1) / BLOCK_WORDS;
        while (before(bit, block) > rank) {
            block--;
        }
        rank -= before(bit, block);
        long flip = bit - 1L;
        for (int i = block * BLOCK_WORDS; ; i++) {
            int found = Long.bitCount(words[i] ^ flip);
            if (rank < found) {
                return i * 64 + Words.select(words[i] ^ flip, rank);
            }
            rank -= found;
        }
    }

    private int onesBefore(int block) {
        return (char) (blockRanks >>> (block * Character.SIZE));
    }

    private int before(int bit, int block) {
        return bit == 1 ? onesBefore(block) : block * BLOCK_WORDS * 64 - onesBefore(block);
    }

    @Override
    void insert(int position, int bit, TreeShape shape) {
        if (Words.count(++size) > words.length) {
            words = Arrays.copyOf(words, words.length + 1);
        }
        int first = position >>> 6;
        for (int i = words.length - 1; i > first; i--) {
            words[i] = words[i] << 1 | words[i - 1] >>> 63;
        }
        long low = Words.below(words[first], position);
        words[first] = low | (long) bit << position | (words[first] ^ low) << 1;
        recount();
    }

    @Override
    int delete(int position, TreeShape shape) {
        int bit = Words.get(words, position);
        int first = position >>> 6;
        words[first] = Words.below(words[first], position) | (words[first] >>> 1 & -1L << position);
        for (int i = first + 1; i < words.length; i++) {
            words[i - 1] |= words[i] << 63;
            words[i] >>>= 1;
        }
        if (Words.count(--size) < words.length) {
            words = Arrays.copyOf(words, words.length - 1);
        }
        recount();
        return bit;
    }

    private void recount() {
        int count = 0;
        blockRanks = 0;
        for (int block = 0; block < BLOCKS; block++) {
            blockRanks |= (long) count << (block * Character.SIZE);
            int end = block == BLOCKS - 1 ? words.length : Math.min(words.length, (block + 1) * BLOCK_WORDS);
            for (int i = block * BLOCK_WORDS; i < end; i++) {
                count += Long.bitCount(words[i]);
            }
        }
        ones = count;
    }

    @Override
    int width() {
        return size;
    }

    @Override
    int capacity(TreeShape shape) {
        return shape.leafBits();
    }

    @Override
    Leaf slice(int from, int to, long stamp) {
        return new Leaf(words, from, to, stamp);
    }

    @Override
    Leaf join(Subtree right, long stamp) {
        long[] both = Arrays.copyOf(words, Words.count(size + right.size));
        Words.copy(((Leaf) right).words, 0, both, size, right.size);
        return new Leaf(both, 0, size + right.size, stamp);
    }

    @Override
    long bytes() {
        return Footprint.object(28) + Footprint.array(words.length, Long.BYTES);
    }
}
