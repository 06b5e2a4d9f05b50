package wcoj.core.graph.engine;

import wcoj.core.graph.join.Fold;
import wcoj.core.pattern.Variables;

/** The ways in which a {@link Fold} gets its matches. */
public enum FoldMethod {
    /** All as one weight. */
    COUNT,
    SUMS_BY_NODE,
    SUMS_BY_PAIR,
    SUMS_BY_EDGE,
    SEARCH;

    static FoldMethod of(Arrival arrival) {
        Variables keys = arrival.once();
        if (keys == null) {
            return SEARCH;
        }
        return keys.edges() != 0 ? SUMS_BY_EDGE : Integer.bitCount(keys.nodes()) == 1 ? SUMS_BY_NODE : SUMS_BY_PAIR;
    }
}
