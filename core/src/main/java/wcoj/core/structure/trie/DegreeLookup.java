package wcoj.core.structure.trie;

import wcoj.core.pattern.Relation;

/** Reads the degrees of nodes in one snapshot. */
@FunctionalInterface
public interface DegreeLookup {
    /** For each of the host's node ids, how many edges of the relation start there. A self-loop may count twice. */
    int[] degrees(Relation relation, int[] nodes);
}
