package wcoj.core.graph.intersect;

import static jdk.incubator.vector.LongVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.LongVector;

/**
 * {@link BitsetKernel} on the Vector API. It is compiled apart, and loaded by name only where that module is present.
 */
final class VectorBitsetKernel implements BitsetKernel {
    private static final int MIN_LANES = 4;

    /** A byte can hold the counts of this many words, at 8 each. */
    private static final int MAX_ROUNDS = 31;

    VectorBitsetKernel() {
        if (SPECIES_PREFERRED.length() < MIN_LANES) {
            throw new UnsupportedOperationException("Vectors this narrow lose to scalar code");
        }
    }

    @Override
    public int countCommon(long[] first, int firstFrom, long[] second, int secondFrom, int length) {
        int lanes = SPECIES_PREFERRED.length();
        int total = 0;
        int done = 0;
        while (length - done >= 2 * lanes) {
            int words = Math.min(MAX_ROUNDS, (length - done) / lanes) * lanes;
            total += countBlock(first, firstFrom + done, second, secondFrom + done, words);
            done += words;
        }
        return total + SCALAR.countCommon(first, firstFrom + done, second, secondFrom + done, length - done);
    }

    /** Java 17 has no population count on vectors, so neighbouring fields are added up: bits, pairs, nibbles, bytes. */
    private static int countBlock(long[] first, int firstFrom, long[] second, int secondFrom, int words) {
        LongVector bytes = LongVector.zero(SPECIES_PREFERRED);
        for (int word = 0; word < words; word += SPECIES_PREFERRED.length()) {
            LongVector bits = LongVector.fromArray(SPECIES_PREFERRED, first, firstFrom + word)
                    .and(LongVector.fromArray(SPECIES_PREFERRED, second, secondFrom + word));
            LongVector pairs = bits.sub(bits.lanewise(LSHR, 1).and(0x5555555555555555L));
            LongVector nibbles =
                    pairs.and(0x3333333333333333L).add(pairs.lanewise(LSHR, 2).and(0x3333333333333333L));
            bytes = bytes.add(nibbles.add(nibbles.lanewise(LSHR, 4)).and(0x0F0F0F0F0F0F0F0FL));
        }
        long shorts = bytes.and(0x00FF00FF00FF00FFL)
                .add(bytes.lanewise(LSHR, 8).and(0x00FF00FF00FF00FFL))
                .reduceLanes(ADD);
        // The product has the sum of the four 16-bit fields in its top one.
        return (int) (shorts * 0x0001000100010001L >>> 48);
    }

    @Override
    public String name() {
        return "vector, " + SPECIES_PREFERRED.vectorBitSize() + " bits";
    }
}
