package wcoj.core.structure.qdag;

/** Sets of the 2<sup>d</sup> quadrants of a cell, as one bit each in one or more words. */
final class Quadrants {
    /** So many attributes vary within a word. The others are told by the word's index. */
    static final int PER_WORD = 6;

    private static final long[] UPPER_HALVES = {
        0xAAAAAAAAAAAAAAAAL,
        0xCCCCCCCCCCCCCCCCL,
        0xF0F0F0F0F0F0F0F0L,
        0xFF00FF00FF00FF00L,
        0xFFFF0000FFFF0000L,
        0xFFFFFFFF00000000L
    };

    private Quadrants() {}

    static int words(int attributes) {
        return 1 << Math.max(0, attributes - PER_WORD);
    }

    /** A word with every quadrant in it. */
    static long all(int attributes) {
        return attributes >= PER_WORD ? -1 : (1L << (1 << attributes)) - 1;
    }

    /** The number of the first quadrant among these bits of a word. */
    static int first(int word, long bits) {
        return word << PER_WORD | Long.numberOfTrailingZeros(bits);
    }

    /** The quadrants of a word that lie in one half, 0 or 1, of an attribute. May set bits beyond {@link #all}. */
    static long half(int attribute, int half, int word) {
        long upper = attribute < PER_WORD ? UPPER_HALVES[attribute] : -(word >>> (attribute - PER_WORD) & 1L);
        return half == 1 ? upper : ~upper;
    }

    /** For each quadrant of a cell with so many attributes, that of the cell with the {@code chosen} ones alone. */
    static int[] mapping(int attributes, int[] chosen) {
        int[] mapping = new int[1 << attributes];
        for (int quadrant = 0; quadrant < mapping.length; quadrant++) {
            for (int i = 0; i < chosen.length; i++) {
                mapping[quadrant] |= (quadrant >>> chosen[i] & 1) << i;
            }
        }
        return mapping;
    }

    /** The levels of a tree whose coordinates go up to this one. */
    static int heightFor(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value | 1);
    }
}
