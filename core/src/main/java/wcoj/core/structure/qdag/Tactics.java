package wcoj.core.structure.qdag;

/**
 * The choices that change how fast qdags answer, and never what.
 *
 * @param strategy for ranked retrieval
 * @param estimator for gradual retrieval
 */
public record Tactics(Form form, Strategy strategy, Estimator estimator) {
    /** What the benchmarks favour. */
    public static final Tactics DEFAULT = new Tactics(Form.LOUDS, Strategy.BACKTRACKING, Estimator.DENSITY);
}
