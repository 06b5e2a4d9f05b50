package wcoj.core.structure.layout;

/** A trie whose next version shares with it all that does not change. */
public interface MutableTrie extends Trie {
    /** Starts the next version. One editor at a time; readers of this version are not disturbed. */
    Editor edit();

    interface Editor {
        /** Returns whether the tuple is new. */
        boolean add(int[] tuple);

        /** Returns whether the tuple was there. */
        boolean remove(int[] tuple);

        MutableTrie finish();
    }
}
