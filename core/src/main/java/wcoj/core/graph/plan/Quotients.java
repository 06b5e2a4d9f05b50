package wcoj.core.graph.plan;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;

/**
 * The rule of <b>quotients</b>: counts the subgraphs that a pattern matches, although its nodes may coincide. Each such
 * subgraph is a copy of the pattern with some variables merged, and has one match of that quotient for each of the
 * quotient's automorphisms, if the match keeps all nodes apart:
 *
 * <pre>
 * subgraphs of a→b→c→d→a   =   (4 different nodes) / 4   +   (a→b→a→d→a on 3) / 2   +   (a→b→a→b→a on 2) / 8
 * </pre>
 *
 * <p>The last quotient has two pairs of parallel edges, so 2 automorphisms of its nodes and 2 × 2 of its edges. The
 * variables must be alike, since a subgraph could otherwise be a copy of two quotients.
 *
 * @param terms add up to {@code divisor} times the number of subgraphs
 */
record Quotients(Map<CountTerm, Long> terms, long divisor) {

    /** Empty unless all nodes are alike, and all edges are alike and must differ. */
    static Optional<Quotients> of(Pattern pattern, CountTerm term, Statistics statistics, PlanningBudget budget) {
        boolean alike = term.domains().stream().distinct().count() == 1
                && term.size() <= Isomorphism.MAX_EXACT
                && pattern.edges().stream()
                        .allMatch(edge -> edge.scope() != Edge.REPEATABLE
                                && edge.scope() == pattern.edges().get(0).scope())
                && term.atoms().stream().allMatch(atom -> atom.kind() == Kind.EDGES || atom.kind() == Kind.DIFFERENT)
                && edgesOf(term).stream().map(TermAtom::view).distinct().count() == 1;
        if (!alike) {
            return Optional.empty();
        }
        LinearCombination shapes = new LinearCombination();
        addPartitions(term, 0, new int[0], shapes, statistics, budget);
        Map<CountTerm, Long> automorphisms = new LinkedHashMap<>();
        shapes.coefficients().keySet().forEach(shape -> automorphisms.put(apart(shape), automorphisms(shape)));
        long divisor = automorphisms.values().stream().reduce(1L, Quotients::leastCommonMultiple);
        automorphisms.replaceAll((shape, count) -> divisor / count);
        return Optional.of(new Quotients(automorphisms, divisor));
    }

    /** Puts each variable from {@code next} on into one of the classes, or into a new one. */
    private static void addPartitions(
            CountTerm term,
            int next,
            int[] classes,
            LinearCombination into,
            Statistics statistics,
            PlanningBudget budget) {
        budget.spend(term.size());
        CountTerm quotient = term.merged(classes);
        if (quotient.vanishes(statistics)) {
            return;
        }
        if (next == term.size()) {
            into.add(new CountTerm(quotient.names(), quotient.domains(), edgesOf(quotient)), 1);
            return;
        }
        for (int place = 0; place <= classes.length; place++) {
            int[] more = Arrays.copyOf(classes, Math.max(classes.length, place + 1));
            more[place] |= 1 << next;
            addPartitions(term, next + 1, more, into, statistics, budget);
        }
    }

    private static List<TermAtom> edgesOf(CountTerm term) {
        return term.atoms().stream().filter(atom -> atom.kind() == Kind.EDGES).toList();
    }

    private static CountTerm apart(CountTerm shape) {
        CountTerm apart = shape;
        for (int second = 1; second < shape.size(); second++) {
            for (int first = 0; first < second; first++) {
                apart = apart.plus(TermAtom.comparing(Kind.DIFFERENT, first, second));
            }
        }
        return apart;
    }

    /** Those of the nodes, times the permutations of each set of parallel edges. */
    private static long automorphisms(CountTerm shape) {
        Object[][] colours = shape.colours();
        long count = 1;
        for (int node = 0; node < shape.size(); node++) {
            count *= Integer.bitCount(Isomorphism.orbit(colours, node, VariableSet.first(node)));
        }
        Map<List<Integer>, Integer> parallel = new HashMap<>();
        for (TermAtom atom : shape.atoms()) {
            count *= parallel.merge(List.of(atom.from(), atom.to()), 1, Integer::sum);
        }
        return count;
    }

    private static long leastCommonMultiple(long x, long y) {
        return x / BigInteger.valueOf(x).gcd(BigInteger.valueOf(y)).longValue() * y;
    }
}
