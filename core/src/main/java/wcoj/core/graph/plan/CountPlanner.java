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
import wcoj.core.graph.plan.Atom.Kind;
import wcoj.core.graph.plan.CountPlan.Part;
import wcoj.core.graph.plan.CountPlan.Product;
import wcoj.core.graph.plan.CountPlan.Summand;
import wcoj.core.graph.plan.SumPlanner.Planned;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/** Plans a count that does not visit each match, for the patterns whose conditions allow one. */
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
    private final Effort effort;
    private final Sharing sharing;
    private final Map<Term, Part> parts = new HashMap<>();

    private CountPlanner(Statistics statistics, Predicate<Relation> hasParallelEdges, Effort effort) {
        this.effort = effort;
        this.statistics = statistics;
        this.hasParallelEdges = hasParallelEdges;
        sharing = new Sharing(statistics);
    }

    /** Whether the conditions are all of the kinds that a sum can hold. */
    public static boolean accepts(Pattern pattern) {
        return Problem.of(pattern).conditions().stream()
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
        Term term = termOf(Problem.of(pattern), statistics);
        Effort effort = new Effort(search);
        if (isTooLarge(term)
                || isQuickFromAnchor(term, search, statistics)
                || term.atoms().stream()
                                .filter(atom -> atom.scope() != Edge.REPEATABLE)
                                .count()
                        > MAX_SCOPED_EDGES) {
            return Optional.empty();
        }
        try {
            return Optional.of(InclusionExclusion.expand(term, statistics, hasParallelEdges, effort))
                    .filter(terms -> terms.keySet().stream().noneMatch(CountPlanner::isTooLarge))
                    .map(new CountPlanner(statistics, hasParallelEdges, effort)::combine)
                    .filter(plan -> plan.beats(search));
        } catch (Effort.Spent e) {
            return Optional.empty();
        }
    }

    /** A call on a few nodes has to stay cheap, so it neither plans sums nor clears their arrays for all nodes. */
    private static boolean isQuickFromAnchor(Term term, SearchPlan search, Statistics statistics) {
        int nodes = statistics.nodes(Set.of());
        return search.cost() < SETUP + SETUP_PER_NODE * nodes
                && term.domains().stream()
                        .flatMap(domain -> domain.anchors().stream())
                        .anyMatch(anchor -> statistics.inputs().size(anchor) < nodes / SMALL_ANCHOR);
    }

    private static boolean isTooLarge(Term term) {
        return term.factors().stream().anyMatch(factor -> factor.size() > MAX_CONNECTED_NODES);
    }

    private static Term termOf(Problem problem, Statistics statistics) {
        List<Domain> domains = new ArrayList<>();
        for (int node = 0; node < problem.nodes().size(); node++) {
            domains.add(new Domain(problem.labels(node, statistics), Set.of()));
        }
        List<Atom> atoms = new ArrayList<>();
        long[] rivals = Rivals.of(problem, statistics);
        for (int index = 0; index < rivals.length; index++) {
            Edge edge = problem.edges().get(index);
            Variables own = Variables.edge(index);
            Set<Condition> filters = problem.conditions().stream()
                    .filter(condition -> condition.variables().equals(own))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            atoms.add(Atom.of(Kind.EDGES, edge, filters, rivals[index] == 0 ? Edge.REPEATABLE : edge.scope()));
        }
        for (Condition condition : problem.conditions()) {
            if (isNodeFilter(condition)) {
                int node = Domain.variableOf(condition);
                domains.set(node, domains.get(node).and(new Domain(Set.of(), Set.of(condition))));
            } else if (!isEdgeFilter(condition)) {
                atoms.add(atom(condition).orElseThrow());
            }
        }
        return new Term(problem.nodes().stream().map(Node::name).toList(), domains, atoms);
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

    private static Optional<Atom> atom(Condition condition) {
        boolean negated = condition instanceof Condition.Not;
        Condition positive = negated ? condition.operands().get(0) : condition;
        if (negated && positive instanceof Condition.SameNode same) {
            return Optional.of(Atom.comparing(Kind.DIFFERENT, same.first(), same.second()));
        }
        if (positive instanceof Condition.Exists exists
                && exists.nodes().isEmpty()
                && exists.conditions().isEmpty()
                && exists.edges().size() == 1) {
            return Optional.of(Atom.of(
                    negated ? Kind.NO_EDGE : Kind.SOME_EDGE, exists.edges().get(0), Set.of(), Edge.REPEATABLE));
        }
        return Optional.empty();
    }

    private CountPlan combine(Map<Term, Long> terms) {
        List<Product> products = new ArrayList<>();
        // The largest come first, so that the smaller can be planned around what those leave them.
        terms.keySet().stream()
                .sorted(Comparator.comparingInt(Term::size).reversed())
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
                .map(Atom::view)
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
     * Breaks symmetries for as long as that pays. If automorphisms send a variable to k others, then the matches in
     * which its node is the strictly lowest of theirs are one in k + 1, but for those in which several tie.
     */
    private Part plan(Term whole) {
        Term term = whole;
        Planned planned = cheapest(term);
        long coefficient = 1;
        Terms ties = new Terms();
        for (Break best = bestBreak(term, planned); best.orbit() != 0; best = bestBreak(term, planned)) {
            for (int tied = best.orbit(); tied != 0; tied = (tied - 1) & best.orbit()) {
                effort.spend(term.size());
                Term tie = lowest(term, tied, best.orbit());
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
        for (Map.Entry<Term, Long> tie : ties.coefficients().entrySet()) {
            Planned rest = cheapest(tie.getKey());
            summands.add(summand(tie.getValue(), rest));
            cost += rest.cost();
        }
        return new Part(summands, cost);
    }

    private Planned cheapest(Term term) {
        return SumPlanner.plan(term, statistics, sharing, effort);
    }

    private Summand summand(long coefficient, Planned planned) {
        Sum sum = planned.sum().renumbered();
        sharing.add(sum, planned.cost());
        return new Summand(coefficient, sum);
    }

    /**
     * The first variable's lists are marked and the second's are probed, so it is best if the first is the hub. Where
     * that pays, the matches are split by which of the two is, and each part is counted from its hub. A mutual pair
     * is then met twice from one end, and evaluated once if the two are twins; so those are tried too.
     */
    private List<Planned> splitByDegree(Term term, Planned whole) {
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
    private List<Planned> split(Term term, int pair) {
        List<Planned> split = new ArrayList<>();
        Sharing trial = sharing.trial();
        for (int tied : List.of(Integer.lowestOneBit(pair), Integer.highestOneBit(pair), pair)) {
            Term part = InclusionExclusion.simplified(lowest(term, tied, pair), hasParallelEdges);
            if (!part.vanishes(statistics)) {
                Planned planned = SumPlanner.plan(part, statistics, trial, effort);
                trial.add(planned.sum().renumbered(), planned.cost());
                split.add(planned);
            }
        }
        return split;
    }

    private static double cost(List<Planned> plans) {
        return plans.stream().mapToDouble(Planned::cost).sum();
    }

    private record Break(int orbit, Term term, Planned planned) {}

    /** The orbit whose breaking saves the most; 0 if none saves enough. */
    private Break bestBreak(Term term, Planned planned) {
        Break best = new Break(0, term, planned);
        double bar = planned.cost() * WORTH_BREAKING;
        Object[][] colours = term.colours();
        for (int rest = term.size() > 2 ? Bits.first(term.size()) : 0; rest != 0; ) {
            int orbit = Isomorphism.orbit(colours, Integer.numberOfTrailingZeros(rest), 0);
            rest &= ~orbit;
            if (Integer.bitCount(orbit) > 1) {
                Term broken = lowest(term, Integer.lowestOneBit(orbit), orbit);
                Planned cheaper = cheapest(broken);
                if (cheaper.cost() < bar) {
                    best = new Break(orbit, broken, cheaper);
                    bar = cheaper.cost();
                }
            }
        }
        return best;
    }

    /** The part of a term in which the {@code tied} variables take one node, lower than the rest of the orbit's. */
    private static Term lowest(Term term, int tied, int orbit) {
        Term ordered = term;
        for (int other : Bits.of(orbit & ~tied)) {
            ordered = ordered.plus(Atom.comparing(Kind.BEFORE, Integer.numberOfTrailingZeros(tied), other));
        }
        return ordered.merged(tied);
    }
}
