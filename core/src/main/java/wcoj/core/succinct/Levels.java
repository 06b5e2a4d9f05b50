package wcoj.core.succinct;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Moves many values through a wavelet matrix at once. The inner loops have no branch that depends on a bit. */
final class Levels {
    private Levels() {}

    /** Writes one bit of each value to {@code words}, and moves the values with a zero to the front, stably. */
    static void split(int[] values, int size, int level, long[] words, int[] scratch) {
        int ones = 0;
        for (int start = 0; start < size; start += 64) {
            int end = Math.min(size - start, 64) + start;
            long word = 0;
            for (int i = start; i < end; i++) {
                int value = values[i];
                int bit = value >>> level & 1;
                values[i - ones] = value;
                scratch[ones] = value;
                ones += bit;
                word |= (long) bit << i;
            }
            words[start >>> 6] = word;
        }
        System.arraycopy(scratch, 0, values, size - ones, ones);
    }

    /**
     * On the way down, gathers the bits that the range has on each level: they are the wavelet matrix of the range
     * alone. On the way up, undoes each level's {@link #split}.
     */
    static int[] decode(BitVector[] levels, int from, int to) {
        int size = to - from;
        if (size == 0 || levels.length == 0) {
            return new int[size];
        }
        long[][] bits = gather(levels, from, to);
        int[] below = new int[size];
        int[] above = new int[size];
        for (int level = 0; level < levels.length; level++) {
            unsplit(below, level, bits[level], above);
            int[] done = above;
            above = below;
            below = done;
        }
        return below;
    }

    private static void unsplit(int[] below, int level, long[] words, int[] above) {
        int nextOne = below.length;
        for (long word : words) {
            nextOne -= Long.bitCount(word);
        }
        int nextZero = 0;
        for (int at = 0; at < words.length; at++) {
            int start = at * 64;
            long ones = words[at];
            long zeros = ~ones & -1L >>> -Math.min(below.length - start, 64);
            for (; zeros != 0; zeros &= zeros - 1) {
                above[start + Long.numberOfTrailingZeros(zeros)] = below[nextZero++];
            }
            for (; ones != 0; ones &= ones - 1) {
                above[start + Long.numberOfTrailingZeros(ones)] = below[nextOne++] | 1 << level;
            }
        }
    }

    /** A range falls into more pieces on each level. They stay in ascending order, so one sweep reads them all. */
    private static long[][] gather(BitVector[] levels, int from, int to) {
        long[][] bits = new long[levels.length][];
        IntArrayList pieces = IntArrayList.of(from, to);
        IntArrayList ofZeros = new IntArrayList();
        IntArrayList ofOnes = new IntArrayList();
        for (int level = levels.length - 1; level >= 0; level--) {
            bits[level] = Words.allocate(to - from);
            Sweep sweep = levels[level].sweep();
            int zeros = levels[level].zeros();
            int gathered = 0;
            for (int i = 0; i < pieces.size(); i += 2) {
                int start = pieces.getInt(i);
                int length = pieces.getInt(i + 1) - start;
                int rank = sweep.rank(start);
                int ones = sweep.copy(start, length, bits[level], gathered);
                gathered += length;
                append(ofZeros, start - rank, length - ones);
                append(ofOnes, zeros + rank, ones);
            }
            pieces.clear();
            pieces.addAll(ofZeros);
            pieces.addAll(ofOnes);
            ofZeros.clear();
            ofOnes.clear();
        }
        return bits;
    }

    private static void append(IntArrayList pieces, int start, int length) {
        if (length == 0) {
            return;
        }
        if (!pieces.isEmpty() && pieces.topInt() == start) {
            pieces.set(pieces.size() - 1, start + length);
        } else {
            pieces.add(start);
            pieces.add(start + length);
        }
    }
}
