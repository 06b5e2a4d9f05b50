package wcoj.core.structure.qdag;

/** In which order cells with priorities are opened. */
public enum Strategy {
    /** Always the best of all that wait, from a queue. Opens the fewest cells. */
    OPTIMAL_ORDER,
    /** Depth first, the best child first. Needs no queue. */
    BACKTRACKING
}
