package wcoj.procedures.match;

import java.util.List;
import wcoj.procedures.host.Cursor;

/** The matches of a query's opening {@code MATCH} clauses. */
public interface Opening {
    Cursor<Match> matches(Demand demand);

    /** Whether the values that a demand reads are sure to differ from match to match. */
    default boolean givesDistinctValues(Demand demand) {
        return false;
    }

    default long count() {
        return countUpTo(Long.MAX_VALUE);
    }

    /** Stops looking at the limit, unless that is {@link Long#MAX_VALUE}. */
    default long countUpTo(long limit) {
        long count = 0;
        try (Cursor<Match> matches = matches(new Demand(Demand.Kind.ROWS, List.of()))) {
            for (Match match = matches.next(); match != null; match = matches.next()) {
                if (limit < Long.MAX_VALUE && match.weight() >= limit - count) {
                    return limit;
                }
                count = Match.sum(count, match.weight());
            }
        }
        return count;
    }
}
