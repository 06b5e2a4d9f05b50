package wcoj.core.store.succinct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import wcoj.core.memory.Footprint;
import wcoj.core.parallel.Team;

/**
 * A dynamic sequence of non-negative integers. Each operation takes O(log σ) bitvector steps (Claude, Navarro and
 * Ordóñez, 2015; Linker, 2023, section 4.1.2), and the whole takes ⌈log σ⌉ bitvectors of n bits. Reading in order is
 * far cheaper through {@link #decode}.
 *
 * <p>{@code levels[b]} holds bit b of every value. The highest level is in the order of the sequence, and each passes
 * its values down with the zeros first. Equal values thus end up side by side below level 0.
 */
public final class WaveletMatrix {
    private final TreeShape shape;
    private BitVector[] levels;
    private int size;

    private WaveletMatrix(BitVector[] levels, int size, TreeShape shape) {
        this.levels = levels;
        this.size = size;
        this.shape = shape;
    }

    /**
     * Builds in O(n log σ) from the first {@code size} values, which it reorders so that equal ones are adjacent.
     *
     * @param scratch at least as long as that
     * @param check runs before each level, and cancels by throwing
     */
    public static WaveletMatrix build(int[] values, int size, int[] scratch, TreeShape shape, Runnable check) {
        int allBits = 0;
        for (int i = 0; i < size; i++) {
            allBits |= values[i];
        }
        BitVector[] levels = new BitVector[height(allBits)];
        long[] words = Words.allocate(size);
        for (int level = levels.length - 1; level >= 0; level--) {
            check.run();
            Levels.split(values, size, level, words, scratch);
            levels[level] = new BitVector(words, size, shape);
        }
        return new WaveletMatrix(levels, size, shape);
    }

    private static int height(int value) {
        if (value < 0) {
            throw new IllegalArgumentException("A wavelet matrix holds no negative value");
        }
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    public WaveletMatrix copy() {
        return new WaveletMatrix(BitVector.copies(levels), size, shape);
    }

    public int size() {
        return size;
    }

    public int get(int position) {
        return extreme(0, levels.length - 1, Objects.checkIndex(position, size), position + 1);
    }

    /** The occurrences of a value before a position. */
    public int rank(int value, int position) {
        return count(value, 0, position);
    }

    /** The occurrences of a value in {@code [from, to)}. */
    public int count(int value, int from, int to) {
        return bottom(value, from, to).size();
    }

    /** The position of the first occurrence of a value at or after {@code from}, or -1. */
    public int indexOf(int value, int from) {
        Range bottom = bottom(value, from, size);
        return bottom.isEmpty() ? -1 : up(value, bottom.from());
    }

    /** The position of the occurrence of a value that has {@code rank} others before it, or -1. */
    public int select(int value, int rank) {
        Range bottom = bottom(value, 0, size);
        return rank >= bottom.size() ? -1 : up(value, bottom.from() + rank);
    }

    /** Every position of a value, ascending. */
    public int[] positions(int value) {
        int[] positions = bottom(value, 0, size).toArray();
        for (int level = 0; level < levels.length; level++) {
            int bit = value >>> level & 1;
            int zeros = levels[level].zeros();
            if (zeros > 0 && zeros < size) {
                for (int i = 0; i < positions.length; i++) {
                    positions[i] -= bit * zeros;
                }
                levels[level].selectAll(bit, positions);
            }
        }
        return positions;
    }

    /** Where the occurrences of a value in {@code [from, to)} would stand if that range were sorted. */
    public Range sortedRange(int value, int from, int to) {
        if (height(value) > levels.length) {
            return new Range(to, to);
        }
        int start = from;
        for (int level = levels.length - 1; level >= 0 && from < to; level--) {
            int bit = value >>> level & 1;
            int length = to - from;
            long ranks = levels[level].ranks(from, to);
            from = down(level, bit, from, (int) (ranks >>> 32));
            to = down(level, bit, to, (int) ranks);
            start += bit * (length - (to - from));
        }
        return new Range(start, start + to - from);
    }

    /** Range-next-value: the smallest value in {@code [from, to)} that is at least the given one, or -1. */
    public int nextValue(int from, int to, int atLeast) {
        if (from >= to || height(atLeast) > levels.length) {
            return -1;
        }
        // Follows atLeast down, and remembers the last place where larger values branched off.
        int fork = -1;
        int forkFrom = 0;
        int forkTo = 0;
        for (int level = levels.length - 1; level >= 0 && from < to; level--) {
            long ranks = levels[level].ranks(from, to);
            int fromRank = (int) (ranks >>> 32);
            int toRank = (int) ranks;
            int bit = atLeast >>> level & 1;
            if (bit == 0 && fromRank < toRank) {
                fork = level;
                forkFrom = down(level, 1, from, fromRank);
                forkTo = down(level, 1, to, toRank);
            }
            from = down(level, bit, from, fromRank);
            to = down(level, bit, to, toRank);
        }
        if (from < to) {
            return atLeast;
        }
        return fork < 0 ? -1 : (atLeast >>> fork | 1) << fork | extreme(0, fork - 1, forkFrom, forkTo);
    }

    int height() {
        return levels.length;
    }

    /**
     * Splits the range at {@code ones[at]} and {@code ones[at + 1]} by the bit of a level, which may lie above the
     * highest. The ranges below go to the same places of both arrays.
     */
    void split(int level, int[] ones, int[] zeros, int at) {
        int from = ones[at];
        int to = ones[at + 1];
        long ranks = level < levels.length ? levels[level].ranks(from, to) : 0;
        int offset = level < levels.length ? levels[level].zeros() : 0;
        zeros[at] = from - (int) (ranks >>> 32);
        zeros[at + 1] = to - (int) ranks;
        ones[at] = offset + (int) (ranks >>> 32);
        ones[at + 1] = offset + (int) ranks;
    }

    /** The largest value, or -1. */
    public int maximum() {
        return size == 0 ? -1 : extreme(1, levels.length - 1, 0, size);
    }

    /** The low bits of the value that takes the preferred bit on each level where the range has one. */
    private int extreme(int preferred, int top, int from, int to) {
        int value = 0;
        for (int level = top; level >= 0; level--) {
            long ranks = levels[level].ranks(from, to);
            int fromRank = (int) (ranks >>> 32);
            int toRank = (int) ranks;
            int ones = toRank - fromRank;
            int bit = ones == 0 ? 0 : ones == to - from ? 1 : preferred;
            from = down(level, bit, from, fromRank);
            to = down(level, bit, to, toRank);
            value |= bit << level;
        }
        return value;
    }

    /** The values in {@code [from, to)}, level by level: a few instructions for each bit, and no descent for each. */
    public int[] decode(int from, int to, Team team) {
        Objects.checkFromToIndex(from, to, size);
        return Levels.decode(levels, from, to, team);
    }

    /** A value beyond the alphabet adds levels of zeros on top, which move nothing below them. */
    public void insert(int position, int value) {
        Objects.checkIndex(position, size + 1);
        while (levels.length < height(value)) {
            levels = Arrays.copyOf(levels, levels.length + 1);
            levels[levels.length - 1] = new BitVector(Words.allocate(size), size, shape);
        }
        for (int level = levels.length - 1; level >= 0; level--) {
            int bit = value >>> level & 1;
            levels[level].insert(position, bit);
            position = down(level, bit, position);
        }
        size++;
    }

    public void delete(int position) {
        Objects.checkIndex(position, size);
        for (int level = levels.length - 1; level >= 0; level--) {
            position = down(level, levels[level].delete(position), position);
        }
        size--;
    }

    /** Where the occurrences of a value in {@code [from, to)} stand below level 0. */
    private Range bottom(int value, int from, int to) {
        if (height(value) > levels.length) {
            return Range.EMPTY;
        }
        for (int level = levels.length - 1; level >= 0 && from < to; level--) {
            int bit = value >>> level & 1;
            long ranks = levels[level].ranks(from, to);
            from = down(level, bit, from, (int) (ranks >>> 32));
            to = down(level, bit, to, (int) ranks);
        }
        return new Range(from, to);
    }

    private int down(int level, int bit, int position) {
        return down(level, bit, position, levels[level].rank(position));
    }

    private int down(int level, int bit, int position, int rank) {
        return bit == 0 ? position - rank : levels[level].zeros() + rank;
    }

    private int up(int value, int position) {
        for (int level = 0; level < levels.length; level++) {
            int bit = value >>> level & 1;
            position = levels[level].select(bit, position - bit * levels[level].zeros());
        }
        return position;
    }

    public long bytes() {
        return Footprint.object(12) + BitVector.bytes(levels);
    }

    public void write(DataOutput out) throws IOException {
        BitVector.write(levels, out);
    }

    public static WaveletMatrix read(DataInput in, int size, TreeShape shape) throws IOException {
        return new WaveletMatrix(BitVector.readAll(in, size, shape), size, shape);
    }
}
