package wcoj.core.api;

import java.util.HashMap;
import java.util.Map;

/** What one run of a query sees: each relation at one moment, however often the query names it. */
final class Reading {
    private final Map<Relation, Contents> seen = new HashMap<>();

    Contents of(Match match) {
        return seen.computeIfAbsent(match.relation(), Relation::contents);
    }
}
