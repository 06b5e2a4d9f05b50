package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wcoj.core.graph.plan.TermAtom.Kind;
import wcoj.core.pattern.Pattern;

/**
 * Finds the cheapest {@link Sum} for a connected term. Binding a variable splits the rest into components; each becomes
 * a branch, or one of them a table. Every choice is tried, and on large terms the most promising few.
 */
final class SumPlanner {
    private static final int MAX_EXHAUSTIVE = 5;
    private static final int PROMISING = 2;

    /** The cost of joining rows of bits, once they are written, as a share of the cost of joining lists. */
    private static final double BIT_ROW_SPEEDUP = 0.15;

    /** The share of the cost of a branch that is saved if another sum has found its value. */
    private static final double SAVED_IF_KNOWN = 0.9;

    /** A guess at the share of the nodes that are added to a table and were not in it yet. */
    private static final double DISTINCT_IN_TABLE = 0.5;

    private final CountTerm term;
    private final CardinalityEstimator estimator;
    private final PlanningBudget budget;
    private final Sharing sharing;
    private final Map<List<Object>, Planned> known = new HashMap<>();

    /** For each variable, all those that must take a lower number, directly or not. */
    private final int[] lower;

    /** The cost of a new array with a place for every node. */
    private final double arrayCost;

    private final List<Slope> slopes = new ArrayList<>();

    /** The variables of the {@link Keys}, each as a set. They are empty for a plain count. */
    private final int rootKey;

    private final int secondKey;

    /**
     * Two variables that are both compared and joined by a directed edge. The factor says how much more often than by
     * chance their nodes are in order: near 2 if nearly all edges lead from a hub to a smaller node.
     */
    private record Slope(int ends, double factor) {}

    record Planned(Sum sum, double cost) {}

    private SumPlanner(CountTerm term, Statistics statistics, Sharing sharing, PlanningBudget budget) {
        this.sharing = sharing;
        this.budget = budget;
        this.term = term;
        rootKey = term.marked(Kind.ROOT);
        secondKey = term.marked(Kind.SECOND);
        estimator = term.estimator(statistics);
        arrayCost = Costs.ZERO * statistics.nodes(Set.of());
        lower = new int[term.size()];
        for (int round = 0; round < lower.length; round++) {
            for (TermAtom atom : term.atoms()) {
                lower[atom.to()] |= atom.kind() == Kind.BEFORE ? 1 << atom.from() | lower[atom.from()] : 0;
            }
        }
        for (TermAtom atom : term.atoms()) {
            List<Source> along = atom.kind() == Kind.BEFORE ? term.sources(atom.to(), List.of(atom.from())) : List.of();
            if (along.size() == 1 && along.get(0).relation().isDirected()) {
                slopes.add(new Slope(
                        atom.ends(), 2 * statistics.downhill(along.get(0).relation())));
            }
        }
    }

    static Planned plan(CountTerm term, Statistics statistics, Sharing sharing, PlanningBudget budget) {
        return new SumPlanner(term, statistics, sharing, budget).best(VariableSet.first(term.size()), List.of());
    }

    /**
     * The cheapest sum for a component below the variables of {@code path}. It is remembered, and serves any path with
     * the same variables that orders the neighbours of the component alike.
     */
    private Planned best(int component, List<Integer> path) {
        int context = term.around(component);
        List<Object> key = List.of(
                component,
                VariableSet.setOf(path),
                path.stream()
                        .filter(variable -> VariableSet.has(context, variable))
                        .toList());
        Planned best = known.get(key);
        if (best == null) {
            best = search(component, path);
            known.put(key, best);
        }
        return best;
    }

    private Planned search(int component, List<Integer> path) {
        int bound = VariableSet.setOf(path);
        Stream<Integer> choices = VariableSet.list(path.isEmpty() && rootKey != 0 ? rootKey : component).stream();
        if (term.size() > MAX_EXHAUSTIVE) {
            choices = choices.filter(variable ->
                            bound == 0 || !term.sources(variable, path).isEmpty())
                    .sorted(Comparator.comparingDouble(
                            variable -> bound == 0 ? rankAsRoot(variable) : rows(bound | 1 << variable)))
                    .limit(PROMISING);
        }
        Planned best = choices.flatMap(variable -> startingWith(variable, component, path, true).stream())
                .min(Comparator.comparingDouble(Planned::cost))
                .orElseThrow();
        int context = best.sum().context();
        boolean trivial = best.sum().branches().isEmpty() && best.sum().domain().isEverything();
        if (path.size() > 1 && Integer.bitCount(context) == 1 && !trivial && (component & secondKey) == 0) {
            double share = Math.min(1, rows(context) / Math.max(1, rows(bound)));
            double cost = best.cost() * share + rows(bound) * Costs.LOOKUP + arrayCost;
            return cost < best.cost() ? new Planned(best.sum().with(Sum.Method.MEMO), cost) : best;
        }
        return best;
    }

    /** The lower, the more promising: first the anchored variables with the fewest nodes, then the best connected. */
    private double rankAsRoot(int variable) {
        boolean anchored = !term.domains().get(variable).anchors().isEmpty();
        return anchored
                ? -Pattern.MAX_NODES - 1 / (1 + rows(1 << variable))
                : -Integer.bitCount(term.around(1 << variable));
    }

    /**
     * The best plan for a component that binds {@code variable} first. Empty if neither a list nor a table gives the
     * variable its candidates.
     *
     * @param mayCountOnly whether the candidates may be counted without binding each; not so if they feed a table
     */
    private Optional<Planned> startingWith(int variable, int component, List<Integer> path, boolean mayCountOnly) {
        List<Integer> parts = term.components(component & ~(1 << variable));
        List<Planned> plans = new ArrayList<>();
        if (path.isEmpty() || !term.sources(variable, path).isEmpty()) {
            plans.add(assemble(variable, component, path, List.of(), parts, mayCountOnly));
        }
        List<PlannedTable> tables = parts.stream()
                .flatMap(part -> table(variable, part, path).stream())
                .toList();
        List<List<PlannedTable>> choices = new ArrayList<>();
        tables.forEach(table -> choices.add(List.of(table)));
        if (1 << variable == secondKey && tables.size() > 1) {
            choices.add(tables.stream()
                    .sorted(Comparator.comparingDouble(PlannedTable::size))
                    .toList());
        }
        for (List<PlannedTable> chosen : choices) {
            List<Integer> others = new ArrayList<>(parts);
            others.removeAll(chosen.stream().map(PlannedTable::part).toList());
            Planned rest = assemble(variable, component, path, chosen, others, mayCountOnly);
            plans.add(new Planned(
                    rest.sum(),
                    rest.cost()
                            + chosen.stream().mapToDouble(PlannedTable::cost).sum()));
        }
        return plans.stream().min(Comparator.comparingDouble(Planned::cost));
    }

    private record PlannedTable(int part, Sum.Table table, double cost, double size) {}

    /** A part can be a table if one edge alone ties it to the variable. It is made again when its context changes. */
    private Optional<PlannedTable> table(int variable, int part, List<Integer> path) {
        List<TermAtom> ties = term.atoms().stream()
                .filter(atom -> VariableSet.has(atom.ends(), variable) && (atom.ends() & part) != 0)
                .toList();
        int context = term.around(part) & VariableSet.setOf(path);
        if (ties.size() != 1 || !ties.get(0).needsEdge() || context == 0 || (part & secondKey) != 0) {
            return Optional.empty();
        }
        int depth = path.size();
        while (!VariableSet.has(context, path.get(depth - 1))) {
            depth--;
        }
        List<Integer> outer = path.subList(0, depth);
        Source step = ties.get(0).sourceAt(ties.get(0).other(variable));
        int visited = VariableSet.setOf(outer) | 1 << step.from();
        return startingWith(step.from(), part, outer, false).map(inner -> {
            double calls = Math.max(1e-9, rows(VariableSet.setOf(outer)));
            double visits = visits(visited, inner.sum(), part);
            double pushes = visits * length(visited, step, variable);
            return new PlannedTable(
                    part,
                    new Sum.Table(inner.sum(), step),
                    arrayCost + inner.cost() + visits * Costs.LOOKUP + pushes * Costs.PUSH,
                    Math.min(pushes / calls, estimator.nodes(variable)));
        });
    }

    private Planned assemble(
            int variable,
            int component,
            List<Integer> path,
            List<PlannedTable> tables,
            List<Integer> parts,
            boolean mayCountOnly) {
        int bound = VariableSet.setOf(path);
        budget.spend(1);
        List<Integer> longer = Stream.concat(path.stream(), Stream.of(variable)).toList();
        List<Planned> branches = parts.stream()
                .map(part -> path.isEmpty() ? belowRoot(part, variable) : best(part, longer))
                .sorted(Comparator.comparingDouble(Planned::cost))
                .toList();
        Sum sum = term.sum(
                variable,
                component,
                path,
                tables.stream().map(PlannedTable::table).toList(),
                branches.stream().map(Planned::sum).toList());
        List<Source> sources = sum.sources();
        double hoisted =
                tables.isEmpty() ? Double.POSITIVE_INFINITY : tables.get(0).size();
        double last = path.isEmpty() ? 0 : hoisted;
        for (Source source : sources) {
            hoisted = Math.min(hoisted, last);
            last = length(bound, source, variable);
        }
        boolean groups = 1 << variable == secondKey;
        boolean countOnly = mayCountOnly && parts.isEmpty() && sum.loops().isEmpty() && !groups;

        double cost = rows(bound) * (countOnly && sum.isDegree() ? Costs.LOOKUP : Costs.intersection(last, hoisted));
        if (sum.ranked().stream().anyMatch(compared -> compared.other() == path.get(path.size() - 1))) {
            cost += rows(bound) * Math.min(last, hoisted) * Costs.PUSH;
        }
        double below = branches.stream()
                .mapToDouble(branch -> branch.cost()
                        * (path.size() == 1 ? 1 - SAVED_IF_KNOWN * sharing.known(path.get(0), sum, branch.sum()) : 1))
                .sum();
        double visits = rows(bound | 1 << variable);
        if (sources.isEmpty() && !tables.isEmpty()) {
            // The branches were costed for every node, but only those in the table come to them, after a sort.
            double reached = rows(bound)
                    * hoisted
                    * (groups ? Math.scalb(DISTINCT_IN_TABLE, -sum.ranked().size()) : 1);
            below *= reached / Math.max(1e-9, visits) * sizeBias(variable, bound, parts);
            cost += groups ? 0 : reached * Costs.GALLOP;
            visits = reached;
        }
        return new Planned(sum, cost + (countOnly ? 0 : (rows(bound) + visits) * Costs.BIND) + below);
    }

    /**
     * How many times the average degree the nodes of a table have. They were reached along an edge, which favours hubs.
     */
    private double sizeBias(int variable, int bound, List<Integer> parts) {
        int branchVariables = parts.stream().reduce(0, (a, b) -> a | b);
        int reachedFrom = term.around(1 << variable) & ~bound & ~branchVariables;
        double bias = 1;
        for (TermAtom atom : term.atoms()) {
            if (atom.needsEdge() && VariableSet.has(atom.ends(), variable) && (atom.ends() & branchVariables) != 0) {
                double average = estimator.degree(1 << variable, variable, atom.relationFrom(variable));
                double reached = estimator.degree(reachedFrom | 1 << variable, variable, atom.relationFrom(variable));
                bias = Math.max(bias, reached / Math.max(1e-9, average));
            }
        }
        return bias;
    }

    private double visits(int visited, Sum sum, int part) {
        int outer = visited & ~(1 << sum.variable());
        return sum.sources().isEmpty() ? Math.min(rows(visited), rows(outer | part)) : rows(visited);
    }

    private Planned belowRoot(int part, int root) {
        Planned lists = best(part, List.of(root));
        return (part & secondKey) != 0
                ? lists
                : BitRowChains.best(term, part, root, budget)
                        .map(chain -> new Planned(chain, bitRowCost(chain, part, root, lists.cost())))
                        .orElse(lists);
    }

    /**
     * The cost of writing the rows and joining them. Writing them reads what the second level of a join on lists would
     * read, so bit rows never lose by much.
     */
    private double bitRowCost(Sum chain, int part, int root, double onLists) {
        int first = chain.variable();
        int two = 1 << root | 1 << first;
        double length = term.atoms().stream()
                .filter(atom -> atom.needsEdge()
                        && VariableSet.has(atom.ends(), first)
                        && VariableSet.within(atom.ends(), part))
                .mapToDouble(atom -> estimator.degree(two, first, atom.relationFrom(first)))
                .max()
                .orElse(0);
        double writing = BitRowChains.writes(chain, root) * rows(two) * (Costs.LOOKUP + Costs.PROBE * length);
        // Around the node of lowest degree, the neighbourhood is small.
        double size = VariableSet.within(part, lower[root]) ? 0.25 : 1;
        return size * (writing + onLists * BIT_ROW_SPEEDUP);
    }

    private double rows(int variables) {
        double rows = estimator.rows(variables) * ordered(variables);
        for (Slope slope : slopes) {
            rows *= VariableSet.within(slope.ends(), variables) ? slope.factor() : 1;
        }
        return rows;
    }

    /**
     * The mean length of a source's list. Nodes are numbered by falling degree, so a variable that must come after
     * another has shorter lists, and one that must come before has longer ones.
     */
    private double length(int bound, Source source, int variable) {
        double length = estimator.degree(bound, source.from(), source.relation())
                * source.view().selectivity()
                * cut(bound, variable);
        boolean after = (lower[source.from()] & bound) != 0;
        if (after == (term.compared(source.from(), bound, true) != 0)) {
            return length;
        }
        double evenness = estimator.evenness(bound, source.from(), source.relation());
        return length * (after ? evenness : 2 - evenness);
    }

    /** The share of a list that is left for a variable by its comparisons with bound ones. */
    private double cut(int bound, int variable) {
        return ordered(bound | 1 << variable) / ordered(bound);
    }

    /** The share of bindings that respect the order, by the hook length formula. */
    private double ordered(int variables) {
        double share = 1;
        for (int variable : VariableSet.of(variables)) {
            int higher = 0;
            for (int other : VariableSet.of(variables)) {
                higher += VariableSet.has(lower[other], variable) ? 1 : 0;
            }
            share /= 1 + higher;
        }
        return share;
    }
}
