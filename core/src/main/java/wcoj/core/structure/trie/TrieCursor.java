package wcoj.core.structure.trie;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The second level of a relation's trie: the distinct neighbours of one node at a time. For one thread. */
public interface TrieCursor extends SortedKeys {
    /** Moves to the neighbours of {@code node}, which may have none. Cheap if it is there already. */
    void open(int node);

    /** How many edges lead to {@code neighbour}; 0 if none does. */
    int multiplicity(int neighbour);

    /** Appends the host's ids of the edges that lead to {@code neighbour}. */
    void edges(int neighbour, IntArrayList into);
}
