package wcoj.core.structure.trie;

import java.util.List;

/**
 * The intersection of sets, by the leapfrog join (Veldhuizen, 2014): each in turn seeks the key that the one before it
 * found. Listing it takes at most as many rounds as the smallest set has keys.
 */
public final class Leapfrog implements SortedKeys {
    private final SortedKeys[] sets;
    private final Runnable onSeek;

    /** Intersects at least one set, and reports each seek to {@code onSeek}. */
    public Leapfrog(List<? extends SortedKeys> sets, Runnable onSeek) {
        this.sets = sets.toArray(SortedKeys[]::new);
        this.onSeek = onSeek;
    }

    @Override
    public int seek(int atLeast) {
        int key = atLeast;
        int agreeing = 0;
        for (int turn = 0; agreeing < sets.length && key != END; turn = turn + 1 == sets.length ? 0 : turn + 1) {
            onSeek.run();
            int found = sets[turn].seek(key);
            agreeing = found == key ? agreeing + 1 : 1;
            key = found;
        }
        return key;
    }
}
