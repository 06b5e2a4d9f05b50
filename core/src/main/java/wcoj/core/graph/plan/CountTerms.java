package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Variables;

/** Turns a pattern into a {@link CountTerm}, if its conditions are of the kinds that a sum can hold. */
public final class CountTerms {
    /** Planning grows exponentially with these. Larger patterns are counted by searching. */
    private static final int MAX_CONNECTED_NODES = Isomorphism.MAX_EXACT;

    private static final int MAX_SCOPED_EDGES = 15;

    /** An anchor is small if the graph has this many times its nodes. */
    private static final int SMALL_ANCHOR = 8;

    /** What setting up sums takes, and what it adds for each node of the graph, in nanoseconds. */
    private static final double SETUP = 100_000;

    private static final double SETUP_PER_NODE = 4;

    private CountTerms() {}

    public static boolean accepts(Pattern pattern) {
        return QueryBlock.of(pattern).conditions().stream()
                        .allMatch(condition -> isNodeFilter(condition)
                                || isEdgeFilter(condition)
                                || atom(condition).isPresent())
                && pattern.edges().stream()
                        .noneMatch(edge ->
                                edge.scope() != Edge.REPEATABLE && edge.orientation() == Edge.Orientation.BOTH_WAYS);
    }

    /**
     * The term of a pattern that it {@link #accepts}. Empty if the term is not worth planning.
     *
     * @param listed the edge variable for each edge of which the term is wanted, or -1
     */
    static Optional<CountTerm> of(Pattern pattern, SearchPlan search, Statistics statistics, int listed) {
        return Optional.of(termOf(QueryBlock.of(pattern), statistics, listed))
                .filter(term -> !isTooLarge(term)
                        && !isQuickFromAnchor(term, search, statistics)
                        && ranksOnlyWithinParts(term)
                        && term.atoms().stream()
                                        .filter(atom -> atom.scope() != Edge.REPEATABLE)
                                        .count()
                                <= MAX_SCOPED_EDGES);
    }

    static boolean isTooLarge(CountTerm term) {
        return term.factors().stream().anyMatch(factor -> factor.size() > MAX_CONNECTED_NODES);
    }

    /** A call on a few nodes has to stay cheap, so it neither plans sums nor clears their arrays for all nodes. */
    private static boolean isQuickFromAnchor(CountTerm term, SearchPlan search, Statistics statistics) {
        int nodes = statistics.nodes(Set.of());
        return search.cost() < SETUP + SETUP_PER_NODE * nodes
                && term.domains().stream()
                        .flatMap(domain -> domain.anchors().stream())
                        .anyMatch(anchor -> statistics.inputs().size(anchor) < nodes / SMALL_ANCHOR);
    }

    /** A sum reaches a variable along an edge, so it cannot compare two parts that no edge joins. */
    private static boolean ranksOnlyWithinParts(CountTerm term) {
        List<Integer> parts = term.connectedByEdges();
        return term.atoms().stream()
                .filter(atom -> atom.kind() == Kind.RANKED)
                .allMatch(atom -> parts.stream().anyMatch(part -> VariableSet.within(atom.ends(), part)));
    }

    private static CountTerm termOf(QueryBlock block, Statistics statistics, int listed) {
        Map<Object, Condition> firstOfKind = new HashMap<>();
        UnaryOperator<Condition> standIn =
                filter -> filter instanceof Condition.Test test && test.meaning() instanceof Meaning.Filter
                        ? firstOfKind.computeIfAbsent(List.of(test.meaning(), test.selectivity()), kind -> test)
                        : filter;
        List<Domain> domains = new ArrayList<>();
        for (int node = 0; node < block.nodes().size(); node++) {
            domains.add(new Domain(block.labels(node, statistics), Set.of()));
        }
        List<TermAtom> atoms = new ArrayList<>();
        long[] conflicts = EdgeUniqueness.of(block, statistics);
        for (int index = 0; index < conflicts.length; index++) {
            Edge edge = block.edges().get(index);
            Variables own = Variables.edge(index);
            Set<Condition> filters = block.conditions().stream()
                    .filter(condition -> condition.variables().equals(own))
                    .map(standIn)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            TermAtom atom =
                    TermAtom.of(Kind.EDGES, edge, filters, conflicts[index] == 0 ? Edge.REPEATABLE : edge.scope());
            atoms.add(index == listed ? atom.asListed() : atom);
        }
        for (Condition condition : block.conditions()) {
            if (isNodeFilter(condition)) {
                int node = Domain.variableOf(condition);
                domains.set(node, domains.get(node).and(new Domain(Set.of(), Set.of(standIn.apply(condition)))));
            } else if (!isEdgeFilter(condition)) {
                atoms.add(atom(condition).orElseThrow());
            }
        }
        return new CountTerm(block.nodes().stream().map(Node::name).toList(), domains, atoms);
    }

    /** Whether a condition is about one node alone, and can be decided for all nodes beforehand. */
    private static boolean isNodeFilter(Condition condition) {
        return Integer.bitCount(condition.variables().nodes()) == 1
                && condition.variables().edges() == 0
                && isLocal(condition);
    }

    /** Whether a condition is about one edge alone, and can be decided for all edges beforehand. */
    private static boolean isEdgeFilter(Condition condition) {
        return Long.bitCount(condition.variables().edges()) == 1
                && condition.variables().nodes() == 0
                && isLocal(condition);
    }

    private static boolean isLocal(Condition condition) {
        return !(condition instanceof Condition.Exists)
                && condition.operands().stream().allMatch(CountTerms::isLocal);
    }

    private static Optional<TermAtom> atom(Condition condition) {
        if (condition instanceof Condition.Test test && test.meaning() instanceof Meaning.Order order) {
            return Optional.of(TermAtom.ranking(test, order));
        }
        boolean negated = condition instanceof Condition.Not;
        Condition positive = negated ? condition.operands().get(0) : condition;
        if (negated && positive instanceof Condition.SameNode same) {
            return Optional.of(TermAtom.comparing(Kind.DIFFERENT, same.first(), same.second()));
        }
        if (positive instanceof Condition.Exists exists
                && exists.nodes().isEmpty()
                && exists.conditions().isEmpty()
                && exists.edges().size() == 1) {
            return Optional.of(TermAtom.of(
                    negated ? Kind.NO_EDGE : Kind.SOME_EDGE, exists.edges().get(0), Set.of(), Edge.REPEATABLE));
        }
        return Optional.empty();
    }
}
