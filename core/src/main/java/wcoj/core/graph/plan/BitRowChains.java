package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rule of <b>bit rows</b>: a dense part of a term that lies among the neighbours of its first variable is joined on
 * bitsets. Those neighbours are numbered afresh, so that a list becomes a short row of bits.
 *
 * <p>To count the 4-cliques of a node a with 40 neighbours, write for each neighbour a word with a bit for each of the
 * 40 that it has an edge to. For each b, and each c in row(b), the number of choices for d is then {@code
 * bitCount(row(b) & row(c))}.
 *
 * <p>This class finds the order of the variables, a chain of sums, that needs the fewest matrices of rows.
 */
final class BitRowChains {
    /** Of a larger part, only so many orders are tried. */
    private static final int MAX_ORDERS = 120;

    private BitRowChains() {}

    /**
     * The chain that writes the fewest rows, if the part has a cycle, lies among the root's neighbours, and is plain.
     */
    static Optional<Sum> best(CountTerm term, int part, int root, PlanningBudget budget) {
        long pairs = term.atoms().stream()
                .filter(atom -> atom.needsEdge() && VariableSet.within(atom.ends(), part))
                .map(TermAtom::ends)
                .distinct()
                .count();
        if (pairs < Integer.bitCount(part) || !VariableSet.within(part, term.around(1 << root))) {
            return Optional.empty();
        }
        List<Sum> chains = new ArrayList<>();
        addChains(term, part, List.of(root), chains);
        budget.spend(chains.size());
        return chains.stream()
                .filter(chain -> isPlain(chain, root))
                .min(Comparator.comparingInt(chain -> writes(chain, root)))
                .map(chain -> chain.with(Sum.Method.BIT_ROWS));
    }

    /**
     * A measure of the cost of writing a chain's rows: the number of the root's lists that make up the neighbourhood,
     * times the number of matrices.
     */
    static int writes(Sum chain, int root) {
        Set<Object> starts = new HashSet<>();
        Set<Object> matrices = new HashSet<>();
        chain.forEach(sum -> {
            starts.add(sum.sources().stream()
                    .filter(source -> source.from() == root)
                    .toList());
            sum.sources().stream()
                    .filter(source -> source.from() != root)
                    .forEach(source -> matrices.add(List.of(
                            source.view(),
                            VariableSet.has(sum.after(), source.from()),
                            VariableSet.has(sum.before(), source.from()))));
        });
        return starts.size() * matrices.size();
    }

    private static void addChains(CountTerm term, int rest, List<Integer> path, List<Sum> chains) {
        for (int variable : VariableSet.of(rest)) {
            if (rest == 1 << variable) {
                chains.add(term.sum(variable, rest, path, List.of(), List.of()));
            } else if (chains.size() < MAX_ORDERS) {
                List<Sum> tails = new ArrayList<>();
                addChains(
                        term,
                        rest & ~(1 << variable),
                        Stream.concat(path.stream(), Stream.of(variable)).toList(),
                        tails);
                tails.forEach(tail -> chains.add(term.sum(variable, rest, path, List.of(), List.of(tail))));
            }
        }
    }

    /** Whether every factor is 0 or 1, every comparison lies along an edge, and only the root bounds a rank. */
    private static boolean isPlain(Sum sum, int root) {
        int adjacent =
                VariableSet.setOf(sum.sources().stream().map(Source::from).toList());
        return VariableSet.has(adjacent, root)
                && VariableSet.within(sum.after() | sum.before(), adjacent)
                && sum.ranked().stream().allMatch(bound -> bound.other() == root)
                && sum.loops().isEmpty()
                && sum.sources().stream().noneMatch(Source::weighed)
                && sum.branches().stream().allMatch(branch -> isPlain(branch, root));
    }
}
