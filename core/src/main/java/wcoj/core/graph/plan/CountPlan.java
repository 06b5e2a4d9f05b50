package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A count as arithmetic on {@link Sum}s. Inclusion and exclusion give the outer combination, the connected parts of a
 * term its product, and broken symmetries the combination within each part.
 *
 * @param passes the order of the work: each sum of the products is in one
 * @param divisor the sums add up to this many times the count
 * @param keys if not null, the count is wanted for each binding of these. Each product then has one part, and the plan one pass
 * @param cost roughly in nanoseconds
 */
public record CountPlan(
        List<Product> products,
        List<Pass> passes,
        long divisor,
        @Nullable Keys keys,
        double cost) {
    private static final double MARGIN = 2;
    private static final double NEGLIGIBLE = 20_000;

    /**
     * The coefficient times the product of the parts.
     *
     * @param listed under a {@link Keys#edge}, the edges from the root to each of which the product applies
     */
    public record Product(
            long coefficient, List<Part> parts, @Nullable EdgeView listed) {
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
        views.addAll(listedViews());
        return views;
    }

    /** The views whose edges are listed with their ids. */
    List<EdgeView> listedViews() {
        return Stream.concat(
                        Stream.ofNullable(keys == null ? null : keys.edges()),
                        products.stream().map(Product::listed))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The orders whose ranks the sums compare. */
    public Set<Integer> orders() {
        Set<Integer> orders = new LinkedHashSet<>();
        sums().forEach(root -> root.forEach(sum -> sum.ranked().forEach(bound -> orders.add(bound.order()))));
        return orders;
    }

    public List<Sum> sums() {
        return passes.stream().flatMap(pass -> pass.sums().stream()).toList();
    }
}
