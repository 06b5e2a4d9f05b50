package wcoj.core.structure.rank;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Tells a join which matches of a pattern it may leave out: those whose score the floor does not admit.
 *
 * @param weights what fills each slot of the score
 */
public record Ranking(Score score, List<Weight> weights, Floor floor) {
    /**
     * A number for the node or edge that a variable takes.
     *
     * @param values by the host's id, never NaN. Weights with equal {@code values} share the maxima that a join
     *     tabulates
     */
    public record Weight(boolean ofEdge, int variable, IntToDoubleFunction values) {}

    /** The score of a match, whose ids are indexed by variable. */
    public double scoreOf(int[] nodes, int[] edges) {
        double[] slots = new double[weights.size()];
        for (int slot = 0; slot < slots.length; slot++) {
            Weight weight = weights.get(slot);
            slots[slot] = weight.values().applyAsDouble((weight.ofEdge() ? edges : nodes)[weight.variable()]);
        }
        return score.of(slots);
    }
}
