package wcoj.core.structure.trie;

/** One level of a trie: a set of non-negative keys that can be skipped through. */
@FunctionalInterface
public interface SortedKeys {
    /** Greater than every key. */
    int END = Integer.MAX_VALUE;

    /** The smallest key that is at least {@code atLeast}, or {@link #END}. Rising arguments are cheapest. */
    int seek(int atLeast);

    /** The keys of a sorted array. */
    static SortedKeys of(int[] keys) {
        return atLeast -> {
            int at = SortedInts.lowerBound(keys, 0, keys.length, atLeast);
            return at < keys.length ? keys[at] : END;
        };
    }
}
