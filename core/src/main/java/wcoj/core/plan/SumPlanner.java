package wcoj.core.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wcoj.core.plan.Atom.Kind;

/**
 * Finds the cheapest {@link Sum} for a connected term. Binding a variable splits the rest into components; each becomes
 * a branch, or one of them a table. Every choice is tried, and on large terms the most promising few.
 */
final class SumPlanner {
    private static final int MAX_EXHAUSTIVE = 6;
    private static final int PROMISING = 2;

    /** What joining rows of bits costs against joining lists, once the rows are made. */
    private static final double BIT_ROW_SPEEDUP = 0.15;

    private final Term term;
    private final Estimator estimator;

    /** For each variable, all those that must take a lower number, directly or not. */
    private final int[] lower;

    /** Of an array with a place for every node. */
    private final double arrayCost;

    record Planned(Sum sum, double cost) {}

    private SumPlanner(Term term, Statistics statistics) {
        this.term = term;
        estimator = term.estimator(statistics);
        arrayCost = Costs.ZERO * statistics.nodes(Set.of());
        lower = new int[term.size()];
        for (int round = 0; round < lower.length; round++) {
            for (Atom atom : term.atoms()) {
                lower[atom.to()] |= atom.kind() == Kind.BEFORE ? 1 << atom.from() | lower[atom.from()] : 0;
            }
        }
    }

    static Planned plan(Term term, Statistics statistics) {
        return new SumPlanner(term, statistics).best(Bits.first(term.size()), List.of());
    }

    private Planned best(int component, List<Integer> path) {
        int bound = setOf(path);
        Stream<Integer> choices = Bits.list(component).stream();
        if (term.size() > MAX_EXHAUSTIVE) {
            choices = choices.filter(
                            variable -> bound == 0 || !sources(variable, path).isEmpty())
                    .sorted(Comparator.comparingDouble(variable ->
                            bound == 0 ? -Integer.bitCount(term.around(1 << variable)) : rows(bound | 1 << variable)))
                    .limit(PROMISING);
        }
        Planned best = choices.flatMap(variable -> startingWith(variable, component, path, true).stream())
                .min(Comparator.comparingDouble(Planned::cost))
                .orElseThrow();
        int context = best.sum().context();
        boolean trivial = best.sum().branches().isEmpty() && best.sum().domain().isEverything();
        if (path.size() > 1 && Integer.bitCount(context) == 1 && !trivial) {
            double share = Math.min(1, rows(context) / Math.max(1, rows(bound)));
            double cost = best.cost() * share + rows(bound) * Costs.LOOKUP + arrayCost;
            return cost < best.cost() ? new Planned(best.sum().with(Sum.Method.MEMO), cost) : best;
        }
        return best;
    }

    /** The best plan for a component that binds {@code variable} first, if its candidates can come from anywhere. */
    private Optional<Planned> startingWith(int variable, int component, List<Integer> path, boolean mayCountOnly) {
        List<Integer> parts = term.components(component & ~(1 << variable));
        List<Planned> plans = new ArrayList<>();
        if (path.isEmpty() || !sources(variable, path).isEmpty()) {
            plans.add(assemble(variable, component, path, List.of(), parts, mayCountOnly));
        }
        for (int part : parts) {
            table(variable, part, path).ifPresent(table -> {
                List<Integer> others =
                        parts.stream().filter(other -> other != part).toList();
                Planned rest = assemble(variable, component, path, List.of(table), others, mayCountOnly);
                plans.add(new Planned(rest.sum(), rest.cost() + table.cost()));
            });
        }
        return plans.stream().min(Comparator.comparingDouble(Planned::cost));
    }

    private record PlannedTable(Sum.Table table, double cost, double size) {}

    /** A part can be a table if one edge alone ties it to the variable. It is made again when its context changes. */
    private Optional<PlannedTable> table(int variable, int part, List<Integer> path) {
        List<Atom> ties = term.atoms().stream()
                .filter(atom -> Bits.has(atom.ends(), variable) && (atom.ends() & part) != 0)
                .toList();
        int context = term.around(part) & setOf(path);
        if (ties.size() != 1 || !ties.get(0).needsEdge() || context == 0) {
            return Optional.empty();
        }
        int depth = path.size();
        while (!Bits.has(context, path.get(depth - 1))) {
            depth--;
        }
        List<Integer> outer = path.subList(0, depth);
        Source step = ties.get(0).sourceAt(ties.get(0).other(variable));
        int visited = setOf(outer) | 1 << step.from();
        return startingWith(step.from(), part, outer, false).map(inner -> {
            double calls = Math.max(1e-9, rows(setOf(outer)));
            double visits = visits(visited, inner.sum(), part);
            double pushes = visits * length(visited, step, variable);
            return new PlannedTable(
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
        int bound = setOf(path);
        List<Integer> longer = Stream.concat(path.stream(), Stream.of(variable)).toList();
        List<Planned> branches = parts.stream()
                .map(part -> path.isEmpty() ? belowRoot(part, variable) : best(part, longer))
                .sorted(Comparator.comparingDouble(Planned::cost))
                .toList();
        List<Source> sources = sources(variable, path);
        Sum sum = new Sum(
                variable,
                term.names().get(variable),
                term.domains().get(variable),
                tables.stream().map(PlannedTable::table).toList(),
                sources,
                sources(variable, List.of(variable)),
                compared(variable, bound, false),
                compared(variable, bound, true),
                term.around(component) & bound,
                branches.stream().map(Planned::sum).toList(),
                Sum.Method.LISTS);

        double hoisted =
                tables.isEmpty() ? Double.POSITIVE_INFINITY : tables.get(0).size();
        double last = path.isEmpty() ? 0 : hoisted;
        for (Source source : sources) {
            hoisted = Math.min(hoisted, last);
            last = length(bound, source, variable);
        }
        boolean countOnly = mayCountOnly && parts.isEmpty() && sum.loops().isEmpty();
        boolean degreeSuffices = countOnly
                && sources.size() == 1
                && tables.isEmpty()
                && sum.domain().isEverything();
        double cost = rows(bound) * (degreeSuffices ? Costs.LOOKUP : Costs.intersection(last, hoisted));
        double below = branches.stream().mapToDouble(Planned::cost).sum();
        double visits = rows(bound | 1 << variable);
        if (sources.isEmpty() && !tables.isEmpty()) {
            // The branches were costed for every node, but only those in the table come to them, after a sort.
            double reached = rows(bound) * hoisted;
            below *= reached / Math.max(1e-9, visits) * sizeBias(variable, bound, parts);
            cost += reached * Costs.GALLOP;
            visits = reached;
        }
        return new Planned(sum, cost + (countOnly ? 0 : (rows(bound) + visits) * Costs.BIND) + below);
    }

    /** Nodes that were reached along an edge have more edges than the average node. */
    private double sizeBias(int variable, int bound, List<Integer> parts) {
        int branchVariables = parts.stream().reduce(0, (a, b) -> a | b);
        int reachedFrom = term.around(1 << variable) & ~bound & ~branchVariables;
        double bias = 1;
        for (Atom atom : term.atoms()) {
            if (atom.needsEdge() && Bits.has(atom.ends(), variable) && (atom.ends() & branchVariables) != 0) {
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
        if (!fitsBitRows(lists.sum(), part, root)) {
            return lists;
        }
        int first = lists.sum().variable();
        int two = 1 << root | 1 << first;
        Source onward = lists.sum().branches().get(0).sources().stream()
                .filter(source -> source.from() == first)
                .findFirst()
                .orElse(lists.sum().sources().get(0));
        double rowsCost = rows(two) * (Costs.LOOKUP + Costs.PUSH * estimator.degree(two, first, onward.relation()));
        // From the node of lowest degree, the neighbourhood is small.
        double size = Bits.within(part, lower[root]) ? 0.25 : 1;
        double cost = size * (rowsCost * cut(two, first) + lists.cost() * BIT_ROW_SPEEDUP);
        return new Planned(lists.sum().with(Sum.Method.BIT_ROWS), Math.min(cost, lists.cost()));
    }

    /** Whether the part is a dense pattern among the root's neighbours, with every factor 0 or 1. */
    private boolean fitsBitRows(Sum sum, int part, int root) {
        long edges = term.atoms().stream()
                .filter(atom -> atom.needsEdge() && Bits.within(atom.ends(), part))
                .map(Atom::ends)
                .distinct()
                .count();
        return edges >= Integer.bitCount(part) && isPlainChain(sum, root);
    }

    private static boolean isPlainChain(Sum sum, int root) {
        int adjacent =
                sum.sources().stream().mapToInt(source -> 1 << source.from()).reduce(0, (a, b) -> a | b);
        return sum.tables().isEmpty()
                && Bits.within(sum.after() | sum.before(), adjacent)
                && sum.loops().isEmpty()
                && sum.sources().stream().noneMatch(Source::weighed)
                && sum.sources().get(0).from() == root
                && sum.branches().size() <= 1
                && sum.branches().stream().allMatch(branch -> isPlainChain(branch, root));
    }

    private List<Source> sources(int variable, List<Integer> path) {
        List<Source> sources = new ArrayList<>();
        for (int from : path) {
            for (Atom atom : term.atoms()) {
                if (atom.needsEdge() && atom.ends() == (1 << from | 1 << variable)) {
                    sources.add(atom.sourceAt(from));
                }
            }
        }
        return sources;
    }

    /** The bound variables that an atom puts after {@code variable}, or before it. */
    private int compared(int variable, int bound, boolean higher) {
        int compared = 0;
        for (Atom atom : term.atoms()) {
            if (atom.kind() == Kind.BEFORE && (higher ? atom.from() : atom.to()) == variable) {
                compared |= 1 << atom.other(variable);
            }
        }
        return compared & bound;
    }

    private double rows(int variables) {
        return estimator.rows(variables) * ordered(variables);
    }

    /** The mean length of a source's list. Nodes are numbered by falling degree, so one that comes after has less. */
    private double length(int bound, Source source, int variable) {
        double length = estimator.degree(bound, source.from(), source.relation()) * cut(bound, variable);
        boolean after = (lower[source.from()] & bound) != 0;
        if (after == (compared(source.from(), bound, true) != 0)) {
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
        for (int variable : Bits.of(variables)) {
            int higher = 0;
            for (int other : Bits.of(variables)) {
                higher += Bits.has(lower[other], variable) ? 1 : 0;
            }
            share /= 1 + higher;
        }
        return share;
    }

    private static int setOf(List<Integer> variables) {
        int set = 0;
        for (int variable : variables) {
            set |= 1 << variable;
        }
        return set;
    }
}
