package wcoj.core.store.succinct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import wcoj.core.memory.Footprint;
import wcoj.core.parallel.Team;

/**
 * A dynamic sorted multiset of non-negative integers, in Elias-Fano form. A value's high bits name its bucket, and one
 * bitvector has a one for each value and a zero at the end of each bucket. Its low bits stand in one bitvector each.
 *
 * <p>Dense values have no low bits, which leaves the Ring's unary counts (Linker, 2023, section 2.6.1): n + σ bits, and
 * two selects to find a value. Sparse values take O(n log(σ/n)) bits, and a step more for each low bit.
 */
public final class SortedColumn {
    /** Below this many buckets for each value, a low bit would save too little space to be worth its steps. */
    private static final int BUCKETS_PER_VALUE = 4;

    private static final int SPARE_BUCKETS = 64;

    private static final int TALLY_STEP = 4096;

    private final TreeShape shape;
    private BitVector buckets;
    private BitVector[] lowBits;

    private SortedColumn(BitVector buckets, BitVector[] lowBits, TreeShape shape) {
        this.buckets = buckets;
        this.lowBits = lowBits;
        this.shape = shape;
    }

    /** From the first {@code size} values, which ascend. */
    public static SortedColumn build(int[] values, int size, TreeShape shape) {
        int largest = size == 0 ? 0 : values[size - 1];
        int shift = 0;
        while (isTooSparse(largest >>> shift, size)) {
            shift++;
        }
        BitVector[] lowBits = new BitVector[shift];
        for (int level = 0; level < shift; level++) {
            long[] words = Words.allocate(size);
            for (int i = 0; i < size; i++) {
                Words.put(words, i, values[i] >>> level & 1);
            }
            lowBits[level] = new BitVector(words, size, shape);
        }
        int length = size + (largest >>> shift) + 1;
        long[] words = Words.allocate(length);
        for (int i = 0; i < size; i++) {
            Words.put(words, i + (values[i] >>> shift), 1);
        }
        return new SortedColumn(new BitVector(words, length, shape), lowBits, shape);
    }

    private static boolean isTooSparse(int lastBucket, int size) {
        return lastBucket > Math.min((long) BUCKETS_PER_VALUE * size + SPARE_BUCKETS, (Integer.MAX_VALUE - size) / 2);
    }

    public SortedColumn copy() {
        return new SortedColumn(buckets.copy(), BitVector.copies(lowBits), shape);
    }

    int size() {
        return buckets.size() - buckets.zeros();
    }

    public int get(int position) {
        int value = buckets.select(1, position) - position;
        for (int level = lowBits.length - 1; level >= 0; level--) {
            value = value << 1 | lowBits[level].get(position);
        }
        return value;
    }

    /** Replaces ascending positions by their values, in one pass. */
    public void getAll(int[] positions, Team team) {
        team.forEachRange(positions.length, Team.GRAIN, (from, to) -> getAll(positions, from, to));
    }

    private void getAll(int[] positions, int from, int to) {
        int first = positions[from];
        int end = positions[to - 1] + 1;
        int[] values = Arrays.copyOfRange(positions, from, to);
        buckets.selectAll(1, values);
        for (int i = 0; i < values.length; i++) {
            values[i] -= positions[from + i];
        }
        for (int level = lowBits.length - 1; level >= 0; level--) {
            long[] words = lowBits[level].words(first, end);
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] << 1 | Words.get(words, positions[from + i] - first);
            }
        }
        System.arraycopy(values, 0, positions, from, values.length);
    }

    /** Adds the number of occurrences of each value to its counter. */
    public void tally(int[] counters) {
        if (lowBits.length == 0) {
            tallyBuckets(counters);
            return;
        }
        for (int from = 0, step; from < size(); from += step) {
            step = Math.min(TALLY_STEP, size() - from);
            int[] values = new Range(from, from + step).toArray();
            getAll(values, 0, step);
            for (int value : values) {
                counters[value]++;
            }
        }
    }

    /** Where each value has a bucket, its count is the distance between two zeros. Later buckets are empty. */
    private void tallyBuckets(int[] counters) {
        int values = Math.min(buckets.zeros(), counters.length);
        for (int from = 0, step, start = 0; from < values; from += step) {
            step = Math.min(TALLY_STEP, values - from);
            int[] ends = new Range(from, from + step).toArray();
            buckets.selectAll(0, ends);
            for (int i = 0; i < step; i++) {
                counters[from + i] += ends[i] - start;
                start = ends[i] + 1;
            }
        }
    }

    /** The positions of a value. If it is absent, the empty range at which it would stand. */
    public Range range(int value) {
        int bucket = value >>> lowBits.length;
        if (bucket >= buckets.zeros()) {
            return new Range(size(), size());
        }
        int from = bucket == 0 ? 0 : buckets.select(0, bucket - 1) - (bucket - 1);
        int to = buckets.select(0, bucket) - bucket;
        for (int level = lowBits.length - 1; level >= 0 && from < to; level--) {
            int firstOne = to - (lowBits[level].rank(to) - lowBits[level].rank(from));
            if ((value >>> level & 1) == 0) {
                to = firstOne;
            } else {
                from = firstOne;
            }
        }
        return new Range(from, to);
    }

    public void insert(int value) {
        while (value >>> lowBits.length >= buckets.zeros() && isTooSparse(value >>> lowBits.length, size())) {
            pairBuckets();
        }
        int bucket = value >>> lowBits.length;
        while (bucket >= buckets.zeros()) {
            buckets.insert(buckets.size(), 0);
        }
        int position = range(value).from();
        buckets.insert(position + bucket, 1);
        for (int level = 0; level < lowBits.length; level++) {
            lowBits[level].insert(position, value >>> level & 1);
        }
    }

    /** Halves the number of buckets, in O(n), by making the lowest of the high bits a low bit. */
    private void pairBuckets() {
        int size = size();
        int length = size + (buckets.zeros() + 1) / 2;
        long[] old = buckets.words(0, buckets.size());
        long[] high = Words.allocate(length);
        long[] low = Words.allocate(size);
        for (int at = 0, position = 0; position < size; at++) {
            if (Words.get(old, at) == 1) {
                int bucket = at - position;
                Words.put(high, position + bucket / 2, 1);
                Words.put(low, position++, bucket & 1);
            }
        }
        buckets = new BitVector(high, length, shape);
        lowBits = Arrays.copyOf(lowBits, lowBits.length + 1);
        lowBits[lowBits.length - 1] = new BitVector(low, size, shape);
    }

    public void delete(int position) {
        buckets.delete(buckets.select(1, position));
        for (BitVector bits : lowBits) {
            bits.delete(position);
        }
    }

    public long bytes() {
        return Footprint.object(12) + buckets.bytes() + BitVector.bytes(lowBits);
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(buckets.zeros());
        buckets.write(out);
        BitVector.write(lowBits, out);
    }

    public static SortedColumn read(DataInput in, int size, TreeShape shape) throws IOException {
        BitVector buckets = BitVector.read(in, size + in.readInt(), shape);
        return new SortedColumn(buckets, BitVector.readAll(in, size, shape), shape);
    }
}
