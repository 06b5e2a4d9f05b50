package wcoj.core.store.succinct;

/** Plain bit strings in {@code long} arrays, lowest bit first. Java takes a shift's distance modulo 64. */
final class Words {
    private Words() {}

    static int count(int bits) {
        return (bits + 63) >>> 6;
    }

    static long[] allocate(int bits) {
        return new long[count(bits)];
    }

    static int get(long[] words, int position) {
        return (int) (words[position >>> 6] >>> position) & 1;
    }

    /** Sets a bit that is still zero to {@code bit}. */
    static void put(long[] words, int position, int bit) {
        words[position >>> 6] |= (long) bit << position;
    }

    /** The bits of a word that stand below a position. */
    static long below(long word, int position) {
        return word & ((1L << position) - 1);
    }

    /** From one to 64 bits that lie within one word. */
    static long read(long[] words, int from, int length) {
        return (words[from >>> 6] >>> from) & (-1L >>> -length);
    }

    /** Copies bits to a stretch that is still zero, and returns how many of them are ones. */
    static int copy(long[] source, int from, long[] target, int to, int length) {
        int ones = 0;
        while (length > 0) {
            int step = Math.min(length, 64 - Math.max(from & 63, to & 63));
            long bits = read(source, from, step);
            target[to >>> 6] |= bits << to;
            ones += Long.bitCount(bits);
            from += step;
            to += step;
            length -= step;
        }
        return ones;
    }

    /** The position of the one that has {@code rank} ones below it, by halving the word without a branch. */
    static int select(long word, int rank) {
        int position = 0;
        for (int half = 32; half > 0; half >>>= 1) {
            int ones = Long.bitCount(below(word >>> position, half));
            int inUpperHalf = (ones - rank - 1) >> 31;
            rank -= ones & inUpperHalf;
            position += half & inUpperHalf;
        }
        return position;
    }
}
