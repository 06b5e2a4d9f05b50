package wcoj.core.structure.layout;

import wcoj.core.structure.trie.SortedKeys;

/**
 * One column of a {@link Trie}'s cursor: the keys below the one at which the level above stands. A level stands at the
 * key that it last found. This is all that a hashed level offers (Schmidt, 2019, table 2.2), each in O(1).
 */
public interface Level {
    /**
     * Starts over, before the first key. The level above must stand at a key, and stay there while this one is read.
     */
    void open();

    /** Moves to a key that has not come since {@link #open}, or returns {@link SortedKeys#END}. Not after a jump. */
    int next();

    /** Moves to the key, if it is there. */
    boolean jump(int key);

    /** At least the number of keys, and that number where the layout knows it. */
    int size();
}
