package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a cheap order of variables by dynamic programming over the sets that are bound. Only the best few sets of each
 * size go on, which is exact up to eight variables and takes polynomial time beyond.
 */
final class OrderSearch {
    /** Divided by the cube of the number of variables, this is how many sets go on: 70 for eight. */
    private static final int BREADTH = 70 * 8 * 8 * 8;

    private OrderSearch() {}

    /** The variables bound so far, the bound set, and what it cost to get there. */
    record Prefix(List<Integer> order, int bound, double cost) {
        Prefix then(int variable, double stepCost) {
            List<Integer> longer = new ArrayList<>(order);
            longer.add(variable);
            return new Prefix(longer, bound | 1 << variable, cost + stepCost);
        }
    }

    interface Model {
        double cost(Prefix prefix, int next);
    }

    /** Orders the variables of {@code all} that are not {@code given}, starting with {@code forced}. */
    static Prefix best(int all, int given, List<Integer> forced, Model model) {
        Prefix start = new Prefix(VariableSet.list(given), given, 0);
        for (int variable : forced) {
            start = start.then(variable, model.cost(start, variable));
        }
        long variables = Math.max(1, Integer.bitCount(all));
        long width = Math.max(2, BREADTH / (variables * variables * variables));
        List<Prefix> beam = List.of(start);
        while (beam.get(0).bound() != all) {
            Map<Integer, Prefix> longer = new LinkedHashMap<>();
            for (Prefix prefix : beam) {
                for (int next : VariableSet.of(all & ~prefix.bound())) {
                    Prefix extended = prefix.then(next, model.cost(prefix, next));
                    longer.merge(extended.bound(), extended, (a, b) -> b.cost() < a.cost() ? b : a);
                }
            }
            beam = longer.values().stream()
                    .sorted(Comparator.comparingDouble(Prefix::cost))
                    .limit(width)
                    .toList();
        }
        return beam.get(0);
    }
}
