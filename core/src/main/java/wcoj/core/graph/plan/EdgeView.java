package wcoj.core.graph.plan;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Relation;

/**
 * What a plan reads for an edge variable: a stored relation, or those of its edges that pass some filters. A filtered
 * view is materialised before the join, so it shortens the lists that are intersected.
 *
 * @param filters each reads the edge, through any edge variable that it names, and perhaps the edge's two nodes
 * @param first the variable through which the filters read the first node of a pair, or {@link #NO_VARIABLE}. Any other
 *     node variable that they name takes the second
 */
public record EdgeView(Relation relation, Set<Condition> filters, int first) {
    static final int NO_VARIABLE = -1;

    public EdgeView {
        filters = filters.isEmpty() ? Set.of() : Collections.unmodifiableSet(new LinkedHashSet<>(filters));
    }

    static EdgeView of(Relation relation) {
        return new EdgeView(relation, Set.of(), NO_VARIABLE);
    }

    public boolean isFiltered() {
        return !filters.isEmpty();
    }

    /** The same edges, read from their other end. The filters must read no node. */
    public EdgeView reversed() {
        return over(relation.reversed());
    }

    /** This view or its reverse, whichever follows the direction of the edges. The filters must read no node. */
    public EdgeView forwards() {
        return relation.way() == Relation.Way.IN ? reversed() : this;
    }

    /** The same filters on another relation. */
    EdgeView over(Relation other) {
        return new EdgeView(other, filters, first);
    }

    EdgeView filteredBy(Set<Condition> more) {
        Set<Condition> all = new LinkedHashSet<>(filters);
        all.addAll(more);
        return new EdgeView(relation, all, first);
    }

    /** The share of the relation's edges that is expected to pass. */
    double selectivity() {
        return filters.stream().mapToDouble(Selectivity::declared).reduce(1, (a, b) -> a * b);
    }
}
