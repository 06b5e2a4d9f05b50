package wcoj.core.graph.count;

/**
 * A {@link Factor} that is evaluated for a batch of nodes in one call, which saves the dispatch and the set-up for each
 * node.
 */
@FunctionalInterface
interface BatchFactor {
    int MAX_NODES = 128;

    /** Writes the value for each of {@code count} nodes, and returns their sum. May bind their variable. */
    long values(int[] nodes, int from, int count, long[] into);
}
