package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A count as arithmetic on {@link Sum}s. Inclusion and exclusion give the outer combination, the connected parts of a
 * term its product, and broken symmetries the combination within each part.
 *
 * @param passes the order of the work: each sum of the products is in one
 * @param cost roughly in nanoseconds
 */
public record CountPlan(List<Product> products, List<Pass> passes, double cost) {
    private static final double MARGIN = 2;
    private static final double NEGLIGIBLE = 20_000;

    /** The coefficient times the product of the parts. */
    public record Product(long coefficient, List<Part> parts) {
        private int variables() {
            int[] count = {0};
            parts.forEach(part -> part.main().forEach(sum -> count[0]++));
            return count[0];
        }
    }

    /** The total of its summands. */
    public record Part(List<Summand> summands, double cost) {
        private Sum main() {
            return summands.get(0).sum();
        }
    }

    public record Summand(long coefficient, Sum sum) {}

    /**
     * Sums that are evaluated in one loop over the nodes of their first variable, because they have branches in common.
     * The first variable of each is 0.
     *
     * @param shared for each shared branch, the number of the cache that holds its values
     */
    public record Pass(List<Sum> sums, IdentityHashMap<Sum, Integer> shared) {}

    /**
     * Whether to count by these sums. They get a margin: a search pays more for each row than its cost says, and sums
     * suffer less where an estimate is far too low.
     */
    boolean beats(SearchPlan search) {
        return cost <= MARGIN * search.cost() + NEGLIGIBLE;
    }

    /** The names of the variables of the main term, as they are bound. */
    public List<String> order() {
        List<String> names = new ArrayList<>();
        products.stream()
                .max(Comparator.comparingInt(Product::variables))
                .ifPresent(main -> main.parts().forEach(part -> part.main().forEach(sum -> names.add(sum.name()))));
        return names;
    }

    /** Every view that the sums read. */
    public Set<EdgeView> views() {
        Set<EdgeView> views = new LinkedHashSet<>();
        sums().forEach(root -> root.forEach(sum -> {
            sum.sources().forEach(source -> views.add(source.view()));
            sum.loops().forEach(loop -> views.add(loop.view()));
            sum.tables().forEach(table -> views.add(table.step().view()));
        }));
        return views;
    }

    public List<Sum> sums() {
        return passes.stream().flatMap(pass -> pass.sums().stream()).toList();
    }
}
