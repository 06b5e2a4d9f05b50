package wcoj.core.store.succinct;

/** Reads a bitvector from left to right. It keeps its leaf and its rank, so that near positions cost no descent. */
final class Sweep {
    private final Subtree root;
    private long[] words = {};
    private int leafStart;
    private int leafEnd;
    private int word;
    private int onesBeforeWord;

    Sweep(Subtree root) {
        this.root = root;
    }

    /** The ones before a position, which is less than the size and not before any position read so far. */
    int rank(int position) {
        reach(position);
        int offset = position - leafStart;
        for (; word < offset >>> 6; word++) {
            onesBeforeWord += Long.bitCount(words[word]);
        }
        return onesBeforeWord + Long.bitCount(Words.below(words[word], offset));
    }

    /** Like {@link Words#copy}. */
    int copy(int from, int length, long[] target, int to) {
        int ones = 0;
        while (length > 0) {
            reach(from);
            int step = Math.min(length, leafEnd - from);
            ones += Words.copy(words, from - leafStart, target, to, step);
            from += step;
            to += step;
            length -= step;
        }
        return ones;
    }

    private void reach(int position) {
        if (position >= leafEnd) {
            descend(position);
        }
    }

    private void descend(int position) {
        Subtree node = root;
        leafStart = 0;
        onesBeforeWord = 0;
        while (node instanceof Branch branch) {
            int child = branch.childAt(position - leafStart);
            leafStart += branch.starts[child];
            onesBeforeWord += branch.ranks[child];
            node = branch.children[child];
        }
        words = ((Leaf) node).words;
        leafEnd = leafStart + node.size;
        word = 0;
    }
}
