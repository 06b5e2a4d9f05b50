package wcoj.core.store.succinct;

import java.util.Arrays;
import wcoj.core.parallel.Team;

/**
 * Moves many values through a wavelet matrix at once. The loops over values do not branch on a bit, and are methods
 * for one word: these paths run once, and the JIT compiles a small method that is called often much sooner than a
 * long loop.
 */
final class Levels {
    private static final int WORDS_PER_RANGE = 2 * Team.GRAIN / Long.SIZE;

    private Levels() {}

    /** Writes one bit of each value to {@code words}, and moves the values with a zero to the front, stably. */
    static void split(int[] values, int size, int level, long[] words, int[] scratch) {
        int ones = 0;
        for (int start = 0; start < size; start += 64) {
            long word = splitWord(values, start, start + Math.min(size - start, 64), level, scratch, ones);
            words[start >>> 6] = word;
            ones += Long.bitCount(word);
        }
        System.arraycopy(scratch, 0, values, size - ones, ones);
    }

    private static long splitWord(int[] values, int from, int to, int level, int[] scratch, int ones) {
        long word = 0;
        for (int i = from; i < to; i++) {
            int value = values[i];
            int bit = value >>> level & 1;
            values[i - ones] = value;
            scratch[ones] = value;
            ones += bit;
            word |= (long) bit << i;
        }
        return word;
    }

    /**
     * On the way down, gathers the bits that the range has on each level: they are the wavelet matrix of the range
     * alone. On the way up, undoes each level's {@link #split}.
     */
    static int[] decode(BitVector[] levels, int from, int to, Team team) {
        int size = to - from;
        if (size == 0 || levels.length == 0) {
            return new int[size];
        }
        long[][] bits = size < levels[0].size() ? gather(levels, from, to) : whole(levels, team);
        int[] below = new int[size];
        int[] above = new int[size];
        for (int level = 0; level < levels.length; level++) {
            unsplit(below, level, bits[level], above, team);
            int[] done = above;
            above = below;
            below = done;
        }
        return below;
    }

    private static long[][] whole(BitVector[] levels, Team team) {
        long[][] bits = new long[levels.length][];
        int size = levels[0].size();
        int levelsAtOnce = (int) Math.min(levels.length, 1 + (long) Team.GRAIN * Long.SIZE / size);
        team.forEachRange(levels.length, levelsAtOnce, (from, to) -> {
            for (int level = from; level < to; level++) {
                bits[level] = levels[level].words(0, size);
            }
        });
        return bits;
    }

    /** The ones before a range of words tell where its values stand below, so each range is undone apart. */
    private static void unsplit(int[] below, int level, long[] words, int[] above, Team team) {
        int[] onesBefore = new int[Team.ranges(words.length, WORDS_PER_RANGE) + 1];
        for (int range = 1; range < onesBefore.length; range++) {
            onesBefore[range] = onesBefore[range - 1] + ones(words, (range - 1) * WORDS_PER_RANGE);
        }
        int allZeros = below.length - onesBefore[onesBefore.length - 1];
        team.forEachRange(words.length, WORDS_PER_RANGE, (from, to) -> {
            int nextZero = from * 64 - onesBefore[from / WORDS_PER_RANGE];
            int nextOne = allZeros + onesBefore[from / WORDS_PER_RANGE];
            for (int at = from; at < to; at++) {
                int start = at * 64;
                long zeros = ~words[at] & -1L >>> -Math.min(below.length - start, 64);
                nextZero = spread(below, nextZero, 0, zeros, above, start);
                nextOne = spread(below, nextOne, 1 << level, words[at], above, start);
            }
        });
    }

    private static int ones(long[] words, int from) {
        int ones = 0;
        for (int at = from, to = Math.min(words.length, from + WORDS_PER_RANGE); at < to; at++) {
            ones += Long.bitCount(words[at]);
        }
        return ones;
    }

    /** Moves the next values, with a bit added, to the places that a word marks. Returns the first that is left. */
    private static int spread(int[] source, int next, int bit, long places, int[] target, int start) {
        int end = next + Long.bitCount(places);
        for (int at = next; at < end; at++, places &= places - 1) {
            target[start + Long.numberOfTrailingZeros(places)] = source[at] | bit;
        }
        return end;
    }

    /** A range falls into more pieces on each level. They stay in ascending order, so one sweep reads them all. */
    private static long[][] gather(BitVector[] levels, int from, int to) {
        long[][] bits = new long[levels.length][];
        Pieces pieces = new Pieces();
        pieces.add(from, to - from);
        Pieces ofOnes = new Pieces();
        for (int level = levels.length - 1; level >= 0; level--) {
            bits[level] = Words.allocate(to - from);
            pieces.descend(levels[level], bits[level], ofOnes);
        }
        return bits;
    }

    /** Ascending ranges, as pairs of start and end. */
    private static final class Pieces {
        private int[] bounds = new int[2];
        private int size;

        /** Copies a level's bits in these pieces, which become their pieces on the level below. */
        void descend(BitVector level, long[] bits, Pieces ofOnes) {
            Sweep sweep = level.sweep();
            int end = size;
            size = 0;
            ofOnes.size = 0;
            for (int i = 0, gathered = 0; i < end; i += 2) {
                int start = bounds[i];
                int length = bounds[i + 1] - start;
                int rank = sweep.rank(start);
                int ones = sweep.copy(start, length, bits, gathered);
                gathered += length;
                add(start - rank, length - ones);
                ofOnes.add(level.zeros() + rank, ones);
            }
            for (int i = 0; i < ofOnes.size; i += 2) {
                add(ofOnes.bounds[i], ofOnes.bounds[i + 1] - ofOnes.bounds[i]);
            }
        }

        /** Joins a piece to one that it touches. Drops an empty one without a branch, as half of the short ones are. */
        void add(int start, int length) {
            if (size > 0 && bounds[size - 1] == start) {
                bounds[size - 1] += length;
                return;
            }
            if (size == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * size);
            }
            bounds[size] = start;
            bounds[size + 1] = start + length;
            size += (-length >>> 31) << 1;
        }
    }
}
