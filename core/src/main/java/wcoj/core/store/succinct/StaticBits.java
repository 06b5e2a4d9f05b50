package wcoj.core.store.succinct;

import java.util.Arrays;
import wcoj.core.memory.Footprint;

/**
 * An immutable bitvector. Rank takes O(1) from two levels of counts (after Vigna, 2008); select searches the blocks
 * between two samples, which is O(1) unless the ones are very sparse. Takes at most 1.375 bits per bit.
 */
public final class StaticBits {
    private static final int BLOCK_SHIFT = 8;
    private static final int WORDS_PER_BLOCK = 1 << BLOCK_SHIFT >> 6;
    private static final int SAMPLE_SHIFT = 8;

    private final long[] words;
    private final int size;

    /** In the upper half, the ones before a block. In byte i of the lower, those in the block before its word i. */
    private final long[] blocks;

    /** The block of every 256th one, and then the last block. */
    private final int[] samples;

    private StaticBits(long[] words, int size) {
        this.words = words;
        this.size = size;
        blocks = new long[words.length / WORDS_PER_BLOCK];
        int seen = 0;
        for (int block = 0; block < blocks.length; block++) {
            int before = seen;
            blocks[block] = (long) before << 32;
            for (int word = 0; word < WORDS_PER_BLOCK; word++) {
                blocks[block] |= (long) (seen - before) << (8 * word);
                seen += Long.bitCount(words[block * WORDS_PER_BLOCK + word]);
            }
        }
        samples = sample(seen);
    }

    /** The first {@code size} bits of these words, lowest bit first. They are copied. */
    public static StaticBits of(long[] words, int size) {
        long[] padded = new long[((size >>> BLOCK_SHIFT) + 1) * WORDS_PER_BLOCK];
        Words.copy(words, 0, padded, 0, size);
        return new StaticBits(padded, size);
    }

    public int size() {
        return size;
    }

    public boolean get(int position) {
        return Words.get(words, position) != 0;
    }

    /** Bits {@code 64 * index} and up, lowest first. Those past the end are zero. */
    public long word(int index) {
        return words[index];
    }

    /** The ones below a position, which may be {@link #size}. */
    public int rank(int position) {
        long counts = blocks[position >>> BLOCK_SHIFT];
        return (int) (counts >>> 32)
                + ((int) counts >>> (8 * (position >>> 6 & (WORDS_PER_BLOCK - 1))) & 0xFF)
                + Long.bitCount(Words.below(words[position >>> 6], position));
    }

    /** The position of the one that has {@code rank} ones below it. There must be one. */
    public int selectOne(int rank) {
        int low = samples[rank >>> SAMPLE_SHIFT];
        int high = samples[(rank >>> SAMPLE_SHIFT) + 1];
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (onesBefore(middle) <= rank) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        int rest = rank - onesBefore(low);
        for (int index = low * WORDS_PER_BLOCK; ; index++) {
            if (rest < Long.bitCount(words[index])) {
                return (index << 6) + Words.select(words[index], rest);
            }
            rest -= Long.bitCount(words[index]);
        }
    }

    /** The first zero from a position on, or {@link #size}. It scans, so it suits short runs. */
    public int nextZero(int position) {
        int index = position >>> 6;
        long rest = ~words[index] & -1L << position;
        while (rest == 0 && ++index < words.length) {
            rest = ~words[index];
        }
        return rest == 0 ? size : Math.min(size, (index << 6) + Long.numberOfTrailingZeros(rest));
    }

    public long bytes() {
        return Footprint.object(16)
                + Footprint.array(words.length, Long.BYTES)
                + Footprint.array(blocks.length, Long.BYTES)
                + Footprint.array(samples.length, Integer.BYTES);
    }

    private int onesBefore(int block) {
        return (int) (blocks[block] >>> 32);
    }

    private int[] sample(int ones) {
        int[] found = new int[(ones >>> SAMPLE_SHIFT) + 2];
        int block = 0;
        for (int i = 0; i < found.length; i++) {
            while (block + 1 < blocks.length && onesBefore(block + 1) <= (long) i << SAMPLE_SHIFT) {
                block++;
            }
            found[i] = block;
        }
        return found;
    }

    /** Collects bits from the first to the last. */
    public static final class Builder {
        private long[] words = new long[1];
        private int size;

        public int size() {
            return size;
        }

        public Builder add(boolean bit) {
            return add(bit ? 1 : 0, 1);
        }

        /** Appends the lowest {@code length} bits, from 1 to 64, lowest first. */
        public Builder add(long bits, int length) {
            int end = Math.addExact(size, length);
            if (end >>> 6 >= words.length) {
                words = Arrays.copyOf(words, 2 * words.length);
            }
            long own = bits & -1L >>> -length;
            words[size >>> 6] |= own << size;
            if ((size & 63) + length > 64) {
                words[end >>> 6] = own >>> -size;
            }
            size = end;
            return this;
        }

        public StaticBits build() {
            return of(words, size);
        }
    }
}
