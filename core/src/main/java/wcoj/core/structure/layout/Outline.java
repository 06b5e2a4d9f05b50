package wcoj.core.structure.layout;

/** The nodes of a trie, numbered level by level from the left: what the layouts by levels encode, each in its way. */
final class Outline {
    /** For each level, the key of each node. */
    final int[][] keys;

    /** For each level, where the children of each node above it start, and then its size. The root is one node. */
    final int[][] starts;

    /** Sorts the tuples. */
    Outline(Tuples tuples) {
        int arity = tuples.arity();
        int[] sizes = new int[arity + 1];
        tuples.sort();
        for (int row = 0; row < tuples.size(); row++) {
            sizes[tuples.sharedWithPrevious(row)]++;
        }
        keys = new int[arity][];
        starts = new int[arity][];
        for (int level = 0, above = 1, nodes = 0; level < arity; level++, above = nodes) {
            nodes += sizes[level];
            keys[level] = new int[nodes];
            starts[level] = new int[above + 1];
            starts[level][above] = nodes;
        }
        int[] written = new int[arity];
        for (int row = 0; row < tuples.size(); row++) {
            for (int level = tuples.sharedWithPrevious(row); level < arity; level++) {
                if (level + 1 < arity) {
                    starts[level + 1][written[level]] = written[level + 1];
                }
                keys[level][written[level]++] = tuples.column(level)[row];
            }
        }
    }

    int leaves() {
        return keys[keys.length - 1].length;
    }
}
