package wcoj.procedures.aggregate;

import org.neo4j.values.AnyValue;
import wcoj.procedures.evaluate.UndecidedException;
import wcoj.procedures.pattern.Term;

/** The states of one aggregate in all groups of a table, as arrays. A group's state starts as that of no match. */
abstract class Aggregates {

    /** About what a group takes in the arrays. */
    abstract int bytesPerGroup();

    abstract void resize(int capacity);

    /** Takes {@code weight} matches. Throws {@link UndecidedException} for a value that only Neo4j can judge. */
    abstract void add(int group, int[] nodes, int[] edges, long weight);

    /** Adds a group of the same aggregate in another table, which must not be read again. */
    abstract void merge(int group, Aggregates source, int from);

    /** Adds each group {@code from} of another table to {@code groups[from]}, which may have some of the same values. */
    void mergeAll(int[] groups, Aggregates source) {
        for (int from = 0; from < groups.length; from++) {
            merge(groups[from], source, from);
        }
    }

    /** Starts the first groups over. */
    abstract void clear(int size);

    /** The result as a {@link Term.Aggregated} reads it. */
    abstract long unboxed(int group);

    abstract AnyValue result(int group);
}
