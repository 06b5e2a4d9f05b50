package wcoj.core.structure.trie;

/** One relation of some {@link Tries}, in a layout of its own. Several threads may use it at once. */
public interface EdgeTrie {
    /** As {@link Tries#sources}; the result is for one thread. */
    SortedKeys sources();

    TrieCursor cursor();
}
