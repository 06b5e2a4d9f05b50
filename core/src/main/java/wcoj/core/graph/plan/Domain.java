package wcoj.core.graph.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import wcoj.core.pattern.Condition;

/**
 * The nodes that a variable of a count may take: those with all the labels that pass all the filters.
 *
 * @param filters each depends on one node variable of the pattern, for which the node stands in
 */
public record Domain(Set<Integer> labels, Set<Condition> filters) {
    public boolean isEverything() {
        return labels.isEmpty() && filters.isEmpty();
    }

    /** The variable of the pattern through which a filter reads the node. */
    public static int variableOf(Condition filter) {
        return Integer.numberOfTrailingZeros(filter.variables().nodes());
    }

    /** The filters that list their nodes, and so need not be asked about each. */
    public List<Condition.Anchor> anchors() {
        return filters.stream()
                .filter(Condition.Anchor.class::isInstance)
                .map(Condition.Anchor.class::cast)
                .toList();
    }

    Domain and(Domain other) {
        return new Domain(union(labels, other.labels), union(filters, other.filters));
    }

    private static <T> Set<T> union(Set<T> first, Set<T> second) {
        Set<T> both = new HashSet<>(first);
        both.addAll(second);
        return Set.copyOf(both);
    }
}
