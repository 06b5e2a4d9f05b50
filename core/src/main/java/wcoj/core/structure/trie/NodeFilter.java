package wcoj.core.structure.trie;

/** A set of nodes, such as those of a label. Immutable. */
public interface NodeFilter extends SortedKeys {
    boolean contains(int node);
}
