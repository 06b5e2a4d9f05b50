package wcoj.core.structure.qdag;

/** How gradual retrieval guesses which cells hold results. */
public enum Estimator {
    /** The fewest points that any operand of a join has there. */
    FEWEST_LEAVES,
    /** The product of the operands' densities, as if their points were spread evenly. */
    DENSITY
}
