package wcoj.core.graph.plan;

import wcoj.core.pattern.Meaning;

/**
 * A variable's node must rank above, or below, the node of the earlier variable {@code other}.
 *
 * @param strict whether an equal rank fails
 * @param order as {@link Meaning.Order#order}
 */
public record RankBound(int other, boolean above, boolean strict, int order) {

    RankBound renamed(int[] numbers) {
        return new RankBound(numbers[other], above, strict, order);
    }
}
