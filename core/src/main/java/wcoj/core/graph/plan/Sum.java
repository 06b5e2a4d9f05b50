package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import wcoj.core.pattern.Pattern;

/**
 * A step of a count: over the candidates of one variable, the sum of their weights times the product of the {@code
 * branches}.
 *
 * <p>This is the rule of <b>factorisation</b>. Once a variable is bound, the parts of the pattern that it separates
 * share no variable, so they are counted apart and multiplied:
 *
 * <pre>
 * a→b→c   =   Σ b: (Σ a in in(b): 1) × (Σ c in out(b): 1)
 * </pre>
 *
 * <p>A node b with 100 edges in and 50 out adds 5,000 paths for two look-ups of a degree.
 *
 * @param tables the first gives the candidates. Only a variable of {@link Method#GROUPS} has more, which are factors
 * @param sources in the order in which their variables are bound
 * @param loops the self-loops that the node must have
 * @param after the earlier variables whose nodes must have a lower number
 * @param before the earlier variables whose nodes must have a higher number
 * @param ranked how the node must compare with those of earlier variables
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
        List<RankBound> ranked,
        int context,
        List<Sum> branches,
        Method method) {

    /**
     * The rule of <b>tables</b>: a part of the pattern is summed up by the one variable that joins it to the rest. Each
     * node that {@code sum} visits adds its value to each of its neighbours in {@code step}, and those neighbours are
     * the candidates.
     *
     * <pre>
     * a→b→c→d→a   =   Σ a: Σ c: paths(a→b→c) × paths(c→d→a)
     * </pre>
     *
     * <p>For each a, the table holds the number of paths a→b→c for each c, and the paths c→d→a probe it. If 3 paths
     * lead from a to some c and 4 lead back, that is 12 cycles for the work of 7 paths.
     */
    public record Table(Sum sum, Source step) {}

    public enum Method {
        /** Intersects sorted lists. */
        LISTS,
        /**
         * The rule of <b>memos</b>: lists, with the value kept for each node of the one variable that it depends on. In
         * a→b→c→d→e the number of paths c→d→e depends on c alone, so it is found once for a node that 1,000 paths a→b→c
         * reach.
         */
        MEMO,
        /**
         * All these variables are neighbours of the first, and are joined on {@linkplain BitRowChains rows of bits}.
         */
        BIT_ROWS,
        /** Lists, with the value of each candidate kept apart: this is the variable of {@link Keys#second}. */
        GROUPS
    }

    /** Whether this sum or one of its branches, however deep, is of {@link Method#GROUPS}. */
    public boolean hasGroups() {
        return method == Method.GROUPS || branches.stream().anyMatch(Sum::hasGroups);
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
                && ranked.isEmpty()
                && sources.size() == 1
                && domain.isEverything();
    }

    /** The same sum with its variables numbered in the order of {@link #forEach}, so the first is 0. */
    Sum renumbered() {
        return renamed(numbers(List.of()), true);
    }

    /**
     * This sum without names, and with the variables of {@code path} numbered first. Two sums with equal shapes are the
     * same function of the nodes of their paths.
     */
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
                ranked.stream().map(bound -> bound.renamed(numbers)).toList(),
                renamed(context, numbers),
                branches.stream()
                        .map(branch -> branch.renamed(numbers, keepNames))
                        .toList(),
                method);
    }

    private static int renamed(int variables, int[] numbers) {
        return Arrays.stream(VariableSet.of(variables))
                .map(each -> 1 << numbers[each])
                .sum();
    }

    Sum with(Method other) {
        return new Sum(variable, name, domain, tables, sources, loops, after, before, ranked, context, branches, other);
    }
}
