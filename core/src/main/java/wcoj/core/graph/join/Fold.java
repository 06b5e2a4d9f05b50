package wcoj.core.graph.join;

import java.util.function.LongConsumer;

/** Takes one thread's share of the matches of a join, as they are found. */
public interface Fold {

    /**
     * Takes {@code weight} matches that agree on the wanted variables. The arrays are indexed by variable, hold the host's
     * ids, and serve again. A weight past 64 bits reads as {@link Long#MAX_VALUE}.
     */
    void add(int[] nodes, int[] edges, long weight);

    /** The join may leave out a binding of a lower weight. Only a join that gives each binding once does. */
    default long floor() {
        return 1;
    }

    /** The join may leave out a node of its first variable that has fewer bindings. It asks between two such nodes. */
    default long fewestBindings() {
        return 1;
    }

    /** No more matches will come. */
    default void finish() {}

    /** Makes the folds of one run, on any thread. */
    @FunctionalInterface
    interface Factory<F extends Fold> {
        /** {@code memory} is to be told before the fold grows, and after it has shrunk. */
        F create(LongConsumer memory);
    }
}
