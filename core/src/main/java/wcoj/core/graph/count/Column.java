package wcoj.core.graph.count;

/** A {@link Factor} in a loop of its own, which decides once what a call for each node would decide every time. */
@FunctionalInterface
interface Column {
    int MAX_NODES = 128;

    /** Writes the value for each of {@code count} nodes, and returns their sum. May bind their variable. */
    long values(int[] nodes, int from, int count, long[] into);
}
