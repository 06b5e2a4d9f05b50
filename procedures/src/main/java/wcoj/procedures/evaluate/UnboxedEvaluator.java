package wcoj.procedures.evaluate;

import wcoj.procedures.pattern.Term;

/** The {@link Unboxed} value of a term in a match. It allocates nothing, never throws, and serves any thread. */
@FunctionalInterface
public interface UnboxedEvaluator {

    /** {@code aggregates} has the value of each {@link Term.Aggregated}. */
    long evaluate(int[] nodes, int[] edges, long[] aggregates);
}
