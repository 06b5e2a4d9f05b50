package wcoj.core.structure.layout;

import java.util.function.Consumer;
import wcoj.core.structure.trie.SortedKeys;

/**
 * A set of tuples as a tree with one level for each column. Keys run from 0 to just below {@link SortedKeys#END}.
 * Immutable; any number of threads may read it, each with its own cursor.
 */
public interface Trie {
    /** The number of distinct tuples. */
    int size();

    long bytes();

    /** A new cursor: one {@link Level} for each column, each of which opens below the one before it. */
    Level[] cursor();

    /** Visits each tuple once. The array is reused. */
    default void forEach(Consumer<int[]> action) {
        Level[] levels = cursor();
        int[] tuple = new int[levels.length];
        levels[0].open();
        for (int depth = 0; depth >= 0; ) {
            tuple[depth] = levels[depth].next();
            if (tuple[depth] == SortedKeys.END) {
                depth--;
            } else if (depth == levels.length - 1) {
                action.accept(tuple);
            } else {
                levels[++depth].open();
            }
        }
    }
}
