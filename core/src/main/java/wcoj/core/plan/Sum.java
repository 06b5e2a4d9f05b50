package wcoj.core.plan;

import java.util.List;
import java.util.function.Consumer;

/**
 * A step of a count: over the candidates of one variable, the sum of their weights times the product of the
 * {@code branches}. Branches share no variable, which is why they multiply.
 *
 * @param tables at most one
 * @param sources in the order in which their variables are bound
 * @param loops the self-loops that the node must have
 * @param after the earlier variables whose nodes must have a lower number
 * @param before the earlier variables whose nodes must have a higher number
 * @param context the earlier variables that the value depends on
 */
public record Sum(
        int variable,
        String name,
        Domain domain,
        List<Table> tables,
        List<Source> sources,
        List<Source> loops,
        int after,
        int before,
        int context,
        List<Sum> branches,
        Method method) {

    /**
     * The candidates as they are reached from another variable, which is summed away first: each node that {@code sum}
     * visits adds its value to each of its neighbours in {@code step}. A 4-cycle is then a table of 2-paths that other
     * 2-paths probe.
     */
    public record Table(Sum sum, Source step) {}

    public enum Method {
        LISTS,
        /** Lists, with the value remembered for each node of the one variable that it depends on. */
        MEMO,
        /** All these variables are neighbours of the first: number those afresh, and join rows of bits. */
        BIT_ROWS
    }

    /** Visits this sum and all those within it. */
    public void forEach(Consumer<Sum> visitor) {
        visitor.accept(this);
        tables.forEach(table -> table.sum().forEach(visitor));
        branches.forEach(branch -> branch.forEach(visitor));
    }

    Sum with(Method other) {
        return new Sum(variable, name, domain, tables, sources, loops, after, before, context, branches, other);
    }
}
