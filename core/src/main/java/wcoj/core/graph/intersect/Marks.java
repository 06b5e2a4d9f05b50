package wcoj.core.graph.intersect;

/**
 * A run spread over an array with a place for every node, so that another list meets it with one load per element and
 * no branch.
 */
abstract sealed class Marks permits PlainMarks, WeightMarks {
    abstract void mark();

    abstract void unmark();

    /** Whether {@link #count} and {@link #collect} cannot overflow. */
    abstract boolean isSafe();

    /** The sum, over the list that was read last, of the marked weight times the multiplicity. */
    abstract long count(int[] page, ListReader list);

    /** The sum of the marked weights over a part of a page. */
    abstract long probe(int[] list, int from, int to);

    /** Fills an empty run with the marked nodes of the list that was read last. */
    abstract void collect(int[] page, ListReader list, SortedRun into);
}
