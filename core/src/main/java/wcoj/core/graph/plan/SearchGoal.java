package wcoj.core.graph.plan;

import java.util.List;
import wcoj.core.pattern.Variables;

/**
 * What a search is planned for, besides its pattern.
 *
 * @param wanted the variables that the caller reads
 * @param order the first variables of the order, if the caller chose them
 * @param limit about how many rows the caller reads
 */
public record SearchGoal(Variables wanted, List<Integer> order, PreFilter preFilter, long limit) {
    /** For a search that only has to find out whether there is a match. */
    static final SearchGoal EXISTENCE = new SearchGoal(Variables.NONE, List.of(), PreFilter.NEVER, 1);

    /** When the filters on one edge run before the join, as an {@link EdgeView}. */
    public enum PreFilter {
        NEVER,
        /** If the search is expected to cost more than testing every edge of the relation. */
        IF_IT_PAYS,
        ALWAYS
    }

    /** A goal is part of the key of a cached plan, so the limit is rounded down to a power of two. */
    public SearchGoal {
        limit = Long.highestOneBit(limit);
    }
}
