package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import wcoj.core.pattern.Pattern;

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

    /** Whether its value is the length of one list. */
    boolean isDegree() {
        return branches.isEmpty()
                && loops.isEmpty()
                && tables.isEmpty()
                && sources.size() == 1
                && domain.isEverything();
    }

    /** The same sum with its variables numbered in the order of {@link #forEach}, so the first is 0. */
    Sum renumbered() {
        return renamed(numbers(List.of()), true);
    }

    /** What two sums below their paths have in common if they are the same function of the paths' nodes. */
    Sum shape(List<Integer> path) {
        return renamed(numbers(path), false);
    }

    private int[] numbers(List<Integer> path) {
        int[] numbers = new int[Pattern.MAX_NODES];
        int[] next = {0};
        path.forEach(outer -> numbers[outer] = next[0]++);
        forEach(sum -> numbers[sum.variable] = next[0]++);
        return numbers;
    }

    private Sum renamed(int[] numbers, boolean keepNames) {
        return new Sum(
                numbers[variable],
                keepNames ? name : "",
                domain,
                tables.stream()
                        .map(table -> new Table(table.sum.renamed(numbers, keepNames), table.step.renamed(numbers)))
                        .toList(),
                sources.stream().map(source -> source.renamed(numbers)).toList(),
                loops.stream().map(loop -> loop.renamed(numbers)).toList(),
                renamed(after, numbers),
                renamed(before, numbers),
                renamed(context, numbers),
                branches.stream()
                        .map(branch -> branch.renamed(numbers, keepNames))
                        .toList(),
                method);
    }

    private static int renamed(int variables, int[] numbers) {
        return Arrays.stream(Bits.of(variables)).map(each -> 1 << numbers[each]).sum();
    }

    Sum with(Method other) {
        return new Sum(variable, name, domain, tables, sources, loops, after, before, context, branches, other);
    }
}
