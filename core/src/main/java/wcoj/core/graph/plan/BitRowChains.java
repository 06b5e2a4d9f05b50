package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the order in which a dense part of a term is best counted on {@linkplain Sum.Method#BIT_ROWS rows of bits}. */
final class BitRowChains {
    /** Of a larger part, only so many orders are tried. */
    private static final int MAX_ORDERS = 120;

    private BitRowChains() {}

    /** The chain that writes the fewest rows, if the part has a cycle, lies among the root's neighbours, and is plain. */
    static Optional<Sum> best(Term term, int part, int root, Effort effort) {
        long pairs = term.atoms().stream()
                .filter(atom -> atom.needsEdge() && Bits.within(atom.ends(), part))
                .map(Atom::ends)
                .distinct()
                .count();
        if (pairs < Integer.bitCount(part) || !Bits.within(part, term.around(1 << root))) {
            return Optional.empty();
        }
        List<Sum> chains = new ArrayList<>();
        addChains(term, part, List.of(root), chains);
        effort.spend(chains.size());
        return chains.stream()
                .filter(chain -> isPlain(chain, root))
                .min(Comparator.comparingInt(chain -> writes(chain, root)))
                .map(chain -> chain.with(Sum.Method.BIT_ROWS));
    }

    /** How many lists of the root make up the neighbourhood, times how many matrices are written for it. */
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
                            Bits.has(sum.after(), source.from()),
                            Bits.has(sum.before(), source.from()))));
        });
        return starts.size() * matrices.size();
    }

    private static void addChains(Term term, int rest, List<Integer> path, List<Sum> chains) {
        for (int variable : Bits.of(rest)) {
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

    /** Whether every factor is 0 or 1, and every comparison lies along an edge. */
    private static boolean isPlain(Sum sum, int root) {
        int adjacent = Bits.setOf(sum.sources().stream().map(Source::from).toList());
        return Bits.has(adjacent, root)
                && Bits.within(sum.after() | sum.before(), adjacent)
                && sum.loops().isEmpty()
                && sum.sources().stream().noneMatch(Source::weighed)
                && sum.branches().stream().allMatch(branch -> isPlain(branch, root));
    }
}
