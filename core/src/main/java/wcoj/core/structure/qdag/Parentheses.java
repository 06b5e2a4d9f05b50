package wcoj.core.structure.qdag;

import java.util.Arrays;
import wcoj.core.memory.Footprint;
import wcoj.core.store.succinct.StaticBits;

/**
 * The shape of a tree: for each node in preorder, a one for each child and then a zero. Counting a one as +1 and a zero
 * as −1, a subtree ends where the sum from its start first falls to −1. A tree of the lowest sums finds that place in
 * O(log distance) (Sadakane and Navarro, 2010). Adds under 2.5 bits to each bit.
 */
final class Parentheses {
    /** For each byte, the lowest sum of a prefix. */
    private static final byte[] LOWEST_IN_BYTE = new byte[256];

    static {
        for (int bits = 0; bits < LOWEST_IN_BYTE.length; bits++) {
            int lowest = 1;
            for (int length = 1; length <= Byte.SIZE; length++) {
                lowest = Math.min(lowest, 2 * Integer.bitCount(bits & ((1 << length) - 1)) - length);
            }
            LOWEST_IN_BYTE[bits] = (byte) lowest;
        }
    }

    private final StaticBits bits;
    private final int[] leavesBeforeWord;

    /** A heap whose second half holds, for each word, the lowest sum from the very start to a place in that word. */
    private final int[] lowest;

    Parentheses(StaticBits bits) {
        this.bits = bits;
        int words = bits.size() / Long.SIZE + 1;
        leavesBeforeWord = new int[words];
        int half = Integer.highestOneBit(2 * words - 1);
        lowest = new int[2 * half];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        for (int word = 0; word < words; word++) {
            if (word > 0) {
                leavesBeforeWord[word] = leavesBeforeWord[word - 1] + Long.bitCount(leavesIn(word - 1));
            }
            int sum = sumBefore(word * Long.SIZE);
            for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                int octet = (int) (bits.word(word) >>> shift) & 0xFF;
                lowest[half + word] = Math.min(lowest[half + word], sum + LOWEST_IN_BYTE[octet]);
                sum += 2 * Integer.bitCount(octet) - Byte.SIZE;
            }
        }
        for (int i = half - 1; i > 0; i--) {
            lowest[i] = Math.min(lowest[2 * i], lowest[2 * i + 1]);
        }
    }

    /** Where a node's child starts that has so many siblings before it. */
    int child(int node, int siblings) {
        int first = bits.nextZero(node) + 1;
        return siblings == 0 ? first : skip(first, siblings);
    }

    /** The place after one or more subtrees, the first of which starts at {@code node}. */
    int skip(int node, int subtrees) {
        // The ones that fill the word up keep the search from ending beyond it.
        int near = fall(bits.word(node >>> 6) >>> node | ~(-1L >>> node), subtrees);
        if (near >= 0) {
            return node + near;
        }
        int target = sumBefore(node) - subtrees;
        int half = lowest.length / 2;
        int at = half + (node >>> 6);
        while ((at & 1) == 1 || lowest[at + 1] > target) {
            at /= 2;
        }
        at++;
        while (at < half) {
            at = lowest[2 * at] <= target ? 2 * at : 2 * at + 1;
        }
        int start = (at - half) * Long.SIZE;
        return start + fall(bits.word(at - half), sumBefore(start) - target);
    }

    int leavesBefore(int position) {
        return leavesBeforeWord[position >>> 6] + Long.bitCount(leavesIn(position >>> 6) & ((1L << position) - 1));
    }

    int innerNodesBefore(int node) {
        return node - bits.rank(node) - leavesBefore(node);
    }

    long bytes() {
        return Footprint.object(12)
                + bits.bytes()
                + Footprint.array(leavesBeforeWord.length, Integer.BYTES)
                + Footprint.array(lowest.length, Integer.BYTES);
    }

    /** The length of the shortest prefix of a word whose sum is {@code -depth}, or -1. */
    private static int fall(long word, int depth) {
        int sum = depth;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            int octet = (int) (word >>> shift) & 0xFF;
            if (sum + LOWEST_IN_BYTE[octet] <= 0) {
                int length = 0;
                while (sum > 0) {
                    sum += 2 * (octet >>> length++ & 1) - 1;
                }
                return shift + length;
            }
            sum += 2 * Integer.bitCount(octet) - Byte.SIZE;
        }
        return -1;
    }

    /** A leaf is a zero after a zero. */
    private long leavesIn(int word) {
        long before = word == 0 ? 1 : bits.word(word - 1) >>> 63;
        return ~(bits.word(word) | bits.word(word) << 1 | before);
    }

    private int sumBefore(int position) {
        return 2 * bits.rank(position) - position;
    }
}
