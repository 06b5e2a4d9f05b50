package wcoj.core.graph.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.plan.CountPlan.Part;
import wcoj.core.graph.plan.CountPlan.Product;
import wcoj.core.graph.plan.CountPlan.Summand;
import wcoj.core.graph.plan.SumPlanner.Planned;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;

/**
 * Plans a count that does not visit each match, for the patterns whose conditions allow one. {@link InclusionExclusion}
 * turns the pattern into terms. Each connected term has its symmetries broken or is split by degree, where that pays.
 * {@link SumPlanner} then makes a {@link Sum} of each piece, and {@link Sharing} groups the sums into passes.
 */
public final class CountPlanner {

    /** Breaking a symmetry has to save this much, since it adds terms and comparisons. */
    private static final double WORTH_BREAKING = 0.8;

    private final Statistics statistics;
    private final Predicate<Relation> hasParallelEdges;
    private final PlanningBudget budget;
    private final @Nullable Keys keys;
    private final Sharing sharing;
    private final Map<CountTerm, Part> parts = new HashMap<>();

    private CountPlanner(
            Statistics statistics, Predicate<Relation> hasParallelEdges, PlanningBudget budget, @Nullable Keys keys) {
        this.keys = keys;
        this.budget = budget;
        this.statistics = statistics;
        this.hasParallelEdges = hasParallelEdges;
        sharing = new Sharing(statistics);
    }

    /**
     * Plans the count of a pattern that {@link CountTerms#accepts}, unless the {@code search} would be faster.
     *
     * @param subgraphs whether to count the matched subgraphs in place of the matches
     * @param hasParallelEdges may err towards true
     */
    public static Optional<CountPlan> plan(
            Pattern pattern,
            boolean subgraphs,
            SearchPlan search,
            Statistics statistics,
            Predicate<Relation> hasParallelEdges) {
        PlanningBudget budget = new PlanningBudget(search);
        CountPlanner planner = new CountPlanner(statistics, hasParallelEdges, budget, null);
        return budget.within(() -> CountTerms.of(pattern, search, statistics, -1)
                        .flatMap(term -> subgraphs
                                ? Quotients.of(pattern, term, statistics, budget)
                                        .flatMap(all -> planner.plan(all.terms(), all.divisor()))
                                : planner.plan(Map.of(term, 1L), 1)))
                .filter(plan -> plan.beats(search));
    }

    /** The same for a count for each binding of one of several choices of keys. */
    public static Optional<CountPlan> planGroups(
            Pattern pattern,
            List<Keys> choices,
            SearchPlan search,
            Statistics statistics,
            Predicate<Relation> hasParallelEdges) {
        List<CountPlan> plans = new ArrayList<>();
        for (Keys keys : choices) {
            PlanningBudget budget = new PlanningBudget(search);
            budget.within(() -> CountTerms.of(pattern, search, statistics, keys.edge())
                            .filter(term -> term.connectedByEdges().size() == 1)
                            .map(keys::mark)
                            .flatMap(term -> new CountPlanner(
                                            statistics, hasParallelEdges, budget, keys.over(term.listedView()))
                                    .plan(Map.of(term, 1L), 1)))
                    .ifPresent(plans::add);
        }
        return plans.stream().min(Comparator.comparingDouble(CountPlan::cost)).filter(plan -> plan.beats(search));
    }

    private Optional<CountPlan> plan(Map<CountTerm, Long> wanted, long divisor) {
        return Optional.of(InclusionExclusion.expand(wanted, statistics, hasParallelEdges, budget))
                .filter(terms -> terms.keySet().stream().noneMatch(CountTerms::isTooLarge))
                .map(terms -> combine(terms, divisor));
    }

    private CountPlan combine(Map<CountTerm, Long> terms, long divisor) {
        List<Product> products = new ArrayList<>();
        // The largest terms are planned first, so that the smaller ones can share their branches.
        terms.keySet().stream()
                .sorted(Comparator.comparingInt(CountTerm::size).reversed())
                .forEachOrdered(term -> products.add(new Product(
                        requireNonNull(terms.get(term)),
                        term.factors().stream()
                                .map(factor -> parts.computeIfAbsent(factor, this::plan))
                                .toList(),
                        term.listedView())));
        double summing = parts.values().stream().mapToDouble(Part::cost).sum();
        List<TermAtom> atoms =
                terms.keySet().stream().flatMap(term -> term.atoms().stream()).toList();
        double cost = summing + preparingCost(atoms) + groupingCost(atoms, summing);
        return new CountPlan(
                products, keys == null ? sharing.passes() : List.of(onePass(products)), divisor, keys, cost);
    }

    /** A group is finished once every sum has seen its root, so all sums of groups run in one pass. */
    private static CountPlan.Pass onePass(List<Product> products) {
        List<Sum> sums = products.stream()
                .flatMap(product -> product.parts().stream())
                .flatMap(part -> part.summands().stream())
                .map(Summand::sum)
                .toList();
        return new CountPlan.Pass(sums, new IdentityHashMap<>());
    }

    /** Deciding the filters on nodes and on edges, and ranking the nodes. */
    private double preparingCost(List<TermAtom> atoms) {
        double filters = parts.keySet().stream()
                .flatMap(term -> term.domains().stream())
                .distinct()
                .mapToDouble(this::filterCost)
                .sum();
        double views = atoms.stream()
                .map(TermAtom::view)
                .filter(EdgeView::isFiltered)
                .distinct()
                .mapToDouble(view -> (Costs.EDGE + Costs.TEST) * (double) statistics.size(view.relation()))
                .sum();
        double ranks = atoms.stream()
                .filter(atom -> atom.kind() == Kind.RANKED)
                .mapToDouble(atom -> atom.meaning().nanosPerNode() * (double) statistics.nodes(Set.of()))
                .max()
                .orElse(0);
        return filters + views + ranks;
    }

    /** Counting by a second key, and handing on each pair. The pairs are taken to be as many as the edges. */
    private double groupingCost(List<TermAtom> atoms, double summing) {
        if (keys == null || keys.second() < 0) {
            return 0;
        }
        double pairs = atoms.stream()
                .filter(TermAtom::needsEdge)
                .mapToDouble(atom -> (double) statistics.size(atom.relation()))
                .min()
                .orElse(0);
        return Costs.ZERO * statistics.nodes(Set.of()) + Math.min(Costs.GROUP * pairs, summing);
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
        if (keys == null) {
            sharing.add(sum, planned.cost());
        }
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
                || keys != null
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
