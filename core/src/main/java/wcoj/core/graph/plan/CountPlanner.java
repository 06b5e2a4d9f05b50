package wcoj.core.graph.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import wcoj.core.graph.plan.CountPlan.Part;
import wcoj.core.graph.plan.CountPlan.Product;
import wcoj.core.graph.plan.CountPlan.Summand;
import wcoj.core.graph.plan.SumPlanner.Planned;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/**
 * Plans a count that does not visit each match, for the patterns whose conditions allow one. {@link InclusionExclusion}
 * turns the pattern into terms. Each connected term has its symmetries broken or is split by degree, where that pays.
 * {@link SumPlanner} then makes a {@link Sum} of each piece, and {@link Sharing} groups the sums into passes.
 */
public final class CountPlanner {
    /** Planning grows exponentially with these. Larger patterns are counted by searching. */
    private static final int MAX_CONNECTED_NODES = Isomorphism.MAX_EXACT;

    private static final int MAX_SCOPED_EDGES = 15;

    /** Breaking a symmetry has to save this much, since it adds terms and comparisons. */
    private static final double WORTH_BREAKING = 0.8;

    /** An anchor is small if the graph has this many times its nodes. */
    private static final int SMALL_ANCHOR = 8;

    /** What setting up sums takes, and what it adds for each node of the graph, in nanoseconds. */
    private static final double SETUP = 100_000;

    private static final double SETUP_PER_NODE = 4;

    private final Statistics statistics;
    private final Predicate<Relation> hasParallelEdges;
    private final PlanningBudget budget;
    private final Sharing sharing;
    private final Map<CountTerm, Part> parts = new HashMap<>();

    private CountPlanner(Statistics statistics, Predicate<Relation> hasParallelEdges, PlanningBudget budget) {
        this.budget = budget;
        this.statistics = statistics;
        this.hasParallelEdges = hasParallelEdges;
        sharing = new Sharing(statistics);
    }

    /** Whether the conditions are all of the kinds that a sum can hold. */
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
     * Plans the count of a pattern that it {@link #accepts}, unless the {@code search} would be faster.
     *
     * @param hasParallelEdges may err towards true
     */
    public static Optional<CountPlan> plan(
            Pattern pattern, SearchPlan search, Statistics statistics, Predicate<Relation> hasParallelEdges) {
        CountTerm term = termOf(QueryBlock.of(pattern), statistics);
        PlanningBudget budget = new PlanningBudget(search);
        if (isTooLarge(term)
                || isQuickFromAnchor(term, search, statistics)
                || term.atoms().stream()
                                .filter(atom -> atom.scope() != Edge.REPEATABLE)
                                .count()
                        > MAX_SCOPED_EDGES) {
            return Optional.empty();
        }
        try {
            return Optional.of(InclusionExclusion.expand(term, statistics, hasParallelEdges, budget))
                    .filter(terms -> terms.keySet().stream().noneMatch(CountPlanner::isTooLarge))
                    .map(new CountPlanner(statistics, hasParallelEdges, budget)::combine)
                    .filter(plan -> plan.beats(search));
        } catch (PlanningBudget.Exhausted e) {
            return Optional.empty();
        }
    }

    /** A call on a few nodes has to stay cheap, so it neither plans sums nor clears their arrays for all nodes. */
    private static boolean isQuickFromAnchor(CountTerm term, SearchPlan search, Statistics statistics) {
        int nodes = statistics.nodes(Set.of());
        return search.cost() < SETUP + SETUP_PER_NODE * nodes
                && term.domains().stream()
                        .flatMap(domain -> domain.anchors().stream())
                        .anyMatch(anchor -> statistics.inputs().size(anchor) < nodes / SMALL_ANCHOR);
    }

    private static boolean isTooLarge(CountTerm term) {
        return term.factors().stream().anyMatch(factor -> factor.size() > MAX_CONNECTED_NODES);
    }

    private static CountTerm termOf(QueryBlock block, Statistics statistics) {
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
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            atoms.add(TermAtom.of(Kind.EDGES, edge, filters, conflicts[index] == 0 ? Edge.REPEATABLE : edge.scope()));
        }
        for (Condition condition : block.conditions()) {
            if (isNodeFilter(condition)) {
                int node = Domain.variableOf(condition);
                domains.set(node, domains.get(node).and(new Domain(Set.of(), Set.of(condition))));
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
                && condition.operands().stream().allMatch(CountPlanner::isLocal);
    }

    private static Optional<TermAtom> atom(Condition condition) {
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

    private CountPlan combine(Map<CountTerm, Long> terms) {
        List<Product> products = new ArrayList<>();
        // The largest terms are planned first, so that the smaller ones can share their branches.
        terms.keySet().stream()
                .sorted(Comparator.comparingInt(CountTerm::size).reversed())
                .forEachOrdered(term -> products.add(new Product(
                        requireNonNull(terms.get(term)),
                        term.factors().stream()
                                .map(factor -> parts.computeIfAbsent(factor, this::plan))
                                .toList())));
        double filters = parts.keySet().stream()
                .flatMap(term -> term.domains().stream())
                .distinct()
                .mapToDouble(this::filterCost)
                .sum();
        double views = terms.keySet().stream()
                .flatMap(term -> term.atoms().stream())
                .map(TermAtom::view)
                .filter(EdgeView::isFiltered)
                .distinct()
                .mapToDouble(view -> (Costs.EDGE + Costs.TEST) * (double) statistics.size(view.relation()))
                .sum();
        return new CountPlan(
                products,
                sharing.passes(),
                filters
                        + views
                        + parts.values().stream().mapToDouble(Part::cost).sum());
    }

    /** Anchors are marked first, and the other filters are asked about the nodes that remain. */
    private double filterCost(Domain domain) {
        int[] anchors =
                domain.anchors().stream().mapToInt(statistics.inputs()::size).toArray();
        int tested = Arrays.stream(anchors).reduce(statistics.nodes(domain.labels()), Math::min);
        return Costs.PUSH * Arrays.stream(anchors).asDoubleStream().sum()
                + Costs.TEST * (domain.filters().size() - anchors.length) * tested;
    }

    /**
     * The rule of <b>symmetry</b>, applied for as long as it pays. If automorphisms send a variable to k others, then
     * its node is the lowest of theirs in one of k + 1 matches, apart from those in which several tie. Lowest means of
     * highest degree, as the cache numbers nodes. The ties become terms of their own:
     *
     * <pre>
     * a→b→c→a   =   3 × (a→b→c→a, a &lt; b, a &lt; c)   +   the terms in which a = b, a = c or both
     * </pre>
     *
     * <p>A triangle on the nodes 1, 5 and 9 has three matches, and only the one with a = 1 is visited. The ties need a
     * self-loop, so they vanish on a graph without any.
     */
    private Part plan(CountTerm whole) {
        CountTerm term = whole;
        Planned planned = cheapest(term);
        long coefficient = 1;
        LinearCombination ties = new LinearCombination();
        for (Break best = bestBreak(term, planned); best.orbit() != 0; best = bestBreak(term, planned)) {
            for (int tied = best.orbit(); tied != 0; tied = (tied - 1) & best.orbit()) {
                budget.spend(term.size());
                CountTerm tie = lowest(term, tied, best.orbit());
                if (Integer.bitCount(tied) > 1 && !tie.vanishes(statistics)) {
                    ties.add(InclusionExclusion.simplified(tie, hasParallelEdges), coefficient);
                }
            }
            coefficient *= Integer.bitCount(best.orbit());
            term = best.term();
            planned = best.planned();
        }
        List<Summand> summands = new ArrayList<>();
        double cost = 0;
        for (Planned half : splitByDegree(term, planned)) {
            summands.add(summand(coefficient, half));
            cost += half.cost();
        }
        for (Map.Entry<CountTerm, Long> tie : ties.coefficients().entrySet()) {
            Planned rest = cheapest(tie.getKey());
            summands.add(summand(tie.getValue(), rest));
            cost += rest.cost();
        }
        return new Part(summands, cost);
    }

    private Planned cheapest(CountTerm term) {
        return SumPlanner.plan(term, statistics, sharing, budget);
    }

    private Summand summand(long coefficient, Planned planned) {
        Sum sum = planned.sum().renumbered();
        sharing.add(sum, planned.cost());
        return new Summand(coefficient, sum);
    }

    /**
     * The rule of <b>splitting by degree</b>, for a term without a symmetry. The first variable's list is marked once,
     * and the second's is read for each edge, so it is best if the first has the higher degree:
     *
     * <pre>
     * a→b→c, a→c   =   (a &lt; b, counted from a)   +   (b &lt; a, counted from b)   +   (a = b)
     * </pre>
     *
     * <p>For an edge between a node of degree 2 and one of degree 10,000, the join then reads 2 nodes whichever way the
     * edge points. Besides the first two variables, a pair of {@linkplain CountTerm#joinedTwins twins} is tried: if
     * edges join their nodes both ways, both halves meet the pair from the same end, and share its value.
     */
    private List<Planned> splitByDegree(CountTerm term, Planned whole) {
        if (term.size() < 3
                || whole.sum().branches().size() != 1
                || whole.sum().branches().get(0).method() == Sum.Method.BIT_ROWS
                || term.atoms().stream().anyMatch(atom -> atom.kind() == Kind.BEFORE)) {
            return List.of(whole);
        }
        Set<Integer> pairs = new LinkedHashSet<>();
        pairs.add(
                1 << whole.sum().variable() | 1 << whole.sum().branches().get(0).variable());
        term.joinedTwins().stream().limit(1).forEach(pairs::add);
        return pairs.stream()
                .map(pair -> split(term, pair))
                .min(Comparator.comparingDouble(CountPlanner::cost))
                .filter(split -> cost(split) < whole.cost() * WORTH_BREAKING)
                .orElse(List.of(whole));
    }

    /** The parts of a term in which one of two variables comes first, the other does, or they take one node. */
    private List<Planned> split(CountTerm term, int pair) {
        List<Planned> split = new ArrayList<>();
        Sharing trial = sharing.fork();
        for (int tied : List.of(Integer.lowestOneBit(pair), Integer.highestOneBit(pair), pair)) {
            CountTerm part = InclusionExclusion.simplified(lowest(term, tied, pair), hasParallelEdges);
            if (!part.vanishes(statistics)) {
                Planned planned = SumPlanner.plan(part, statistics, trial, budget);
                trial.add(planned.sum().renumbered(), planned.cost());
                split.add(planned);
            }
        }
        return split;
    }

    private static double cost(List<Planned> plans) {
        return plans.stream().mapToDouble(Planned::cost).sum();
    }

    private record Break(int orbit, CountTerm term, Planned planned) {}

    /** The orbit whose breaking saves the most; 0 if none saves enough. */
    private Break bestBreak(CountTerm term, Planned planned) {
        Break best = new Break(0, term, planned);
        double bar = planned.cost() * WORTH_BREAKING;
        Object[][] colours = term.colours();
        for (int rest = term.size() > 2 ? VariableSet.first(term.size()) : 0; rest != 0; ) {
            int orbit = Isomorphism.orbit(colours, Integer.numberOfTrailingZeros(rest), 0);
            rest &= ~orbit;
            if (Integer.bitCount(orbit) > 1) {
                CountTerm broken = lowest(term, Integer.lowestOneBit(orbit), orbit);
                Planned cheaper = cheapest(broken);
                if (cheaper.cost() < bar) {
                    best = new Break(orbit, broken, cheaper);
                    bar = cheaper.cost();
                }
            }
        }
        return best;
    }

    /**
     * The matches of a term in which the {@code tied} variables take one node, which is lower than those of the other
     * variables of the orbit.
     */
    private static CountTerm lowest(CountTerm term, int tied, int orbit) {
        CountTerm ordered = term;
        for (int other : VariableSet.of(orbit & ~tied)) {
            ordered = ordered.plus(TermAtom.comparing(Kind.BEFORE, Integer.numberOfTrailingZeros(tied), other));
        }
        return ordered.merged(tied);
    }
}
