package wcoj.core.structure.layout;

import wcoj.core.structure.trie.SortedKeys;

/** A level whose keys come in ascending order, and can be skipped through (Veldhuizen, 2014). */
public abstract class SortedLevel implements Level, SortedKeys {
    /** The last answer: there is no key from {@code sought} up to {@code key}. */
    private int sought;

    private int key = -1;

    /** Finds the keys below the level above. */
    abstract void enter();

    /**
     * Does the work of {@link #seek}.
     *
     * @param onward whether the answer lies beyond the last one, or is the first since {@link #enter}
     */
    abstract int find(int atLeast, boolean onward);

    /** The key at which it stands. */
    final int key() {
        return key;
    }

    @Override
    public final void open() {
        sought = 0;
        key = -1;
        enter();
    }

    @Override
    public final int seek(int atLeast) {
        if (atLeast > key || atLeast < sought) {
            key = find(atLeast, atLeast > key);
            sought = atLeast;
        }
        return key;
    }

    @Override
    public final int next() {
        return key == END ? END : seek(key + 1);
    }

    @Override
    public final boolean jump(int wanted) {
        return seek(wanted) == wanted;
    }
}
