package wcoj.core.graph.cache;

import java.util.Arrays;
import java.util.function.IntPredicate;
import wcoj.core.store.index.NodeSet;
import wcoj.core.structure.trie.NodeFilter;

/** A set of nodes in the cache's numbers, at one bit per node of the graph. Immutable. */
public final class NodeBits implements NodeFilter {
    private final long[] words;

    NodeBits(long[] words) {
        this.words = words;
    }

    /** The set of some distinct nodes in the cache's numbers. */
    public static NodeBits of(int[] nodes, int nodeLimit) {
        long[] words = new long[wordsFor(nodeLimit)];
        for (int node : nodes) {
            flip(words, node);
        }
        return new NodeBits(words);
    }

    static NodeBits of(NodeSet set, Numbering numbering, int nodeLimit) {
        long[] words = new long[wordsFor(nodeLimit)];
        set.forEach(host -> flip(words, numbering.fromHost(host)));
        return new NodeBits(words);
    }

    /** The bits of {@code now}, given that these are the bits of {@code before}. */
    NodeBits patched(NodeSet before, NodeSet now, Numbering numbering, int nodeLimit) {
        long[] copy = Arrays.copyOf(words, Math.max(words.length, wordsFor(nodeLimit)));
        now.forEachDifference(before, host -> flip(copy, numbering.fromHost(host)));
        return new NodeBits(copy);
    }

    public NodeBits and(NodeBits other) {
        long[] both = Arrays.copyOf(words, Math.min(words.length, other.words.length));
        for (int i = 0; i < both.length; i++) {
            both[i] &= other.words[i];
        }
        return new NodeBits(both);
    }

    /** The members that pass {@code test}. */
    public NodeBits filter(IntPredicate test) {
        long[] kept = new long[words.length];
        for (int node = seek(0); node != END; node = seek(node + 1)) {
            if (test.test(node)) {
                flip(kept, node);
            }
        }
        return new NodeBits(kept);
    }

    /** The members from {@code 64 * index} on. */
    public long word(int index) {
        return index < words.length ? words[index] : 0;
    }

    @Override
    public boolean contains(int node) {
        int word = node >>> 6;
        return word < words.length && (words[word] >>> node & 1) != 0;
    }

    @Override
    public int seek(int atLeast) {
        long mask = -1L << atLeast;
        for (int word = atLeast >>> 6; word < words.length; word++, mask = -1L) {
            if ((words[word] & mask) != 0) {
                return word << 6 | Long.numberOfTrailingZeros(words[word] & mask);
            }
        }
        return END;
    }

    public long bytes() {
        return (long) Long.BYTES * words.length + 32;
    }

    static int wordsFor(int nodeLimit) {
        return (nodeLimit >>> 6) + 1;
    }

    private static void flip(long[] words, int node) {
        words[node >>> 6] ^= 1L << node;
    }
}
