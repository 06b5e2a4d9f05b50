package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A linear combination of terms, in which isomorphic terms are one. */
final class LinearCombination {
    private final Map<CountTerm, Long> coefficients = new LinkedHashMap<>();
    private final Map<List<Integer>, List<Known>> byShape = new LinkedHashMap<>();

    void add(CountTerm term, long coefficient) {
        Object[][] colours = term.colours();
        List<Known> similar =
                byShape.computeIfAbsent(List.of(term.size(), term.atoms().size()), unused -> new ArrayList<>());
        Known same = similar.stream()
                .filter(known -> Isomorphism.exists(known.colours, colours))
                .findFirst()
                .orElseGet(() -> new Known(term, colours));
        if (!coefficients.containsKey(same.term)) {
            similar.add(same);
        }
        coefficients.merge(same.term, coefficient, Long::sum);
    }

    /** Each term that did not cancel, with its coefficient. */
    Map<CountTerm, Long> coefficients() {
        Map<CountTerm, Long> left = new LinkedHashMap<>(coefficients);
        left.values().removeIf(coefficient -> coefficient == 0);
        return left;
    }

    private static final class Known {
        private final CountTerm term;
        private final Object[][] colours;

        Known(CountTerm term, Object[][] colours) {
            this.term = term;
            this.colours = colours;
        }
    }
}
