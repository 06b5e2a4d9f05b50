package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wcoj.core.graph.plan.OrderSearch.Prefix;
import wcoj.core.graph.plan.SearchPlan.Candidates;
import wcoj.core.graph.plan.SearchPlan.Stage;
import wcoj.core.graph.plan.SearchPlan.Step;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/** Chooses the order of a pattern's node variables, and lays out the steps and checks for that order. */
public final class SearchPlanner {
    private final Problem problem;
    private final Statistics statistics;
    private final List<Integer> anchorSizes;
    private final Variables wanted;
    private final Estimator estimator;
    private final long[] rivals;

    /** The edge variables that are listed one by one, because someone looks at them. */
    private final long listed;

    /** The node variables that someone looks at. */
    private final int watched;

    private final int[] neighbours;

    private SearchPlanner(Problem problem, Statistics statistics, List<Integer> anchorSizes, Variables wanted) {
        this.problem = problem;
        this.statistics = statistics;
        this.anchorSizes = anchorSizes;
        this.wanted = wanted;
        estimator = problem.estimator(statistics, anchorSizes);
        rivals = Rivals.of(problem, statistics);
        Variables used = problem.conditions().stream().map(Condition::variables).reduce(wanted, Variables::plus);
        listed = Rivals.listed(problem, rivals, used.edges());
        neighbours = new int[problem.nodes().size()];
        for (int index = problem.firstEdge(); index < rivals.length; index++) {
            Edge edge = problem.edges().get(index);
            neighbours[edge.source()] |= 1 << edge.target();
            neighbours[edge.target()] |= 1 << edge.source();
            if (isInspected(index)) {
                used = used.plus(new Variables(edge.ends(), 0));
            }
        }
        watched = used.nodes();
    }

    /**
     * Plans the search for the {@code wanted} variables of a pattern.
     *
     * @param forced the first variables of the order
     */
    public static SearchPlan plan(
            Pattern pattern, Variables wanted, List<Integer> forced, Statistics statistics, List<Integer> anchorSizes) {
        return new SearchPlanner(Problem.of(pattern), statistics, anchorSizes, wanted).plan(forced);
    }

    /** The rows that pass through the best plan that expands one edge at a time and filters by the others. */
    public static double pairwiseRows(Pattern pattern, Statistics statistics, List<Integer> anchorSizes) {
        SearchPlanner planner = new SearchPlanner(Problem.of(pattern), statistics, anchorSizes, Variables.NONE);
        return OrderSearch.best(planner.problem.allNodes(), 0, List.of(), planner::expandedRows)
                .cost();
    }

    private SearchPlan plan(List<Integer> forced) {
        int given = problem.given().nodes();
        Prefix best = OrderSearch.best(problem.allNodes(), given, forced, this::cost);
        Layout layout = new Layout();
        List<Condition> preconditions = layout.decidable();
        layout.closeEdges(-1);
        Prefix prefix = new Prefix(Bits.list(given), given, 0);
        for (int node : best.order().subList(prefix.order().size(), best.order().size())) {
            layout.bind(prefix, node);
            prefix = prefix.then(node, 0);
        }
        Map<Condition.Exists, SearchPlan> nested = new HashMap<>();
        problem.conditions().forEach(condition -> planNested(condition, nested));
        double rows = estimator.rows(problem.allNodes());
        return new SearchPlan(best.order(), preconditions, layout.stages, nested, layout.lastWanted, best.cost(), rows);
    }

    private void planNested(Condition condition, Map<Condition.Exists, SearchPlan> plans) {
        if (condition instanceof Condition.Exists exists) {
            plans.put(
                    exists,
                    new SearchPlanner(problem.nested(exists), statistics, anchorSizes, Variables.NONE).plan(List.of()));
        } else {
            condition.operands().forEach(operand -> planNested(operand, plans));
        }
    }

    private double cost(Prefix prefix, int node) {
        double before = estimator.rows(prefix.bound());
        double after = estimator.rows(prefix.bound() | 1 << node);
        List<Source> sources = sources(prefix, node);
        double hoisted = seedSize(seeds(prefix.bound(), node));
        double last = sources.isEmpty() ? Math.min(hoisted, estimator.nodes(node)) : hoisted;
        for (Source source : sources) {
            hoisted = Math.min(hoisted, last);
            last = estimator.degree(prefix.bound(), source.from(), source.relation());
        }
        double cost = before * Costs.intersection(last, hoisted);
        if (isTallied(prefix.bound(), node)) {
            boolean degreeSuffices =
                    sources.size() == 1 && problem.labels(node, statistics).isEmpty();
            return degreeSuffices ? before * Costs.LOOKUP : cost;
        }
        // The conditions that the node makes decidable are paid on the rows that they have not filtered yet.
        double tried = sources.size() > 1 ? after : Math.max(after, before * Math.min(last, hoisted) / 2);
        return cost + tried * perCandidate(prefix.bound(), node);
    }

    private double perCandidate(int bound, int node) {
        int after = bound | 1 << node;
        double cost = Costs.BIND;
        for (int index = problem.firstEdge(); index < rivals.length; index++) {
            int ends = problem.edges().get(index).ends();
            cost += isInspected(index) && Bits.has(ends, node) && Bits.within(ends, after) ? Costs.EDGE : 0;
        }
        for (Condition condition : problem.conditions()) {
            int behind = problem.nodesBehind(condition);
            cost += Bits.has(behind, node) && Bits.within(behind, after) ? Costs.TEST : 0;
        }
        return cost;
    }

    private double expandedRows(Prefix prefix, int node) {
        double fanOut = Math.min(seedSize(seeds(prefix.bound(), node)), estimator.nodes(node));
        List<Source> sources = sources(prefix, node);
        if (!sources.isEmpty()) {
            fanOut = sources.stream()
                    .mapToDouble(source -> estimator.degree(prefix.bound(), source.from(), source.relation()))
                    .min()
                    .orElseThrow();
        }
        return estimator.rows(prefix.bound()) * fanOut;
    }

    /** Whether an edge variable has a step of its own, or is only a weight of the later of its nodes. */
    private boolean isInspected(int edge) {
        return (listed >>> edge & 1) != 0 || rivals[edge] != 0;
    }

    private boolean isTallied(int bound, int node) {
        return bound != 0 && !Bits.has(watched, node) && Bits.within(neighbours[node], bound);
    }

    private List<Source> sources(Prefix prefix, int node) {
        List<Source> sources = new ArrayList<>();
        for (int index = problem.firstEdge(); index < rivals.length; index++) {
            Edge edge = problem.edges().get(index);
            if (Bits.has(edge.ends(), node) && Bits.has(prefix.bound(), edge.other(node))) {
                int from = edge.other(node);
                sources.add(new Source(from, Relation.of(edge, from), !isInspected(index)));
            }
        }
        sources.sort(Comparator.comparingInt(source -> prefix.order().indexOf(source.from())));
        return sources;
    }

    /** The condition, if any, that names the fewest candidates for a node outright. */
    private List<Condition> seeds(int bound, int node) {
        return problem.conditions().stream()
                .filter(condition -> condition instanceof Condition.Anchor
                        || (condition instanceof Condition.SameNode same && same.first() != same.second()))
                .filter(condition -> (condition.variables().nodes() & ~bound) == 1 << node)
                .min(Comparator.comparingDouble(condition -> seedSize(List.of(condition))))
                .stream()
                .toList();
    }

    private double seedSize(List<Condition> seeds) {
        if (seeds.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return seeds.get(0) instanceof Condition.Anchor anchor ? anchorSizes.get(anchor.argument()) : 1;
    }

    /** Lays out the stages of one order. */
    private final class Layout {
        private final List<Stage> stages = new ArrayList<>();
        private final List<Condition> undecided = new ArrayList<>(problem.conditions());
        private Variables bound = problem.given();
        private long closed = problem.given().edges();
        private int lastWanted = -1;

        void bind(Prefix prefix, int node) {
            List<Condition> seeds = seeds(prefix.bound(), node);
            undecided.removeAll(seeds);
            List<Relation> onward = problem.ownEdges().stream()
                    .filter(edge -> Bits.has(edge.ends(), node) && !Bits.has(prefix.bound(), edge.other(node)))
                    .map(edge -> Relation.of(edge, node))
                    .distinct()
                    .toList();
            Candidates candidates =
                    new Candidates(node, problem.labels(node, statistics), seeds, sources(prefix, node), onward);
            boolean tallied = isTallied(prefix.bound(), node);
            add(
                    tallied ? new SearchPlan.TallyNode(candidates) : new SearchPlan.BindNode(candidates),
                    Variables.node(node));
            closeEdges(node);
        }

        /** Adds a step for each edge between bound nodes that the sources of {@code fresh}, or -1, did not weigh. */
        void closeEdges(int fresh) {
            for (int index = problem.firstEdge(); index < rivals.length; index++) {
                Edge edge = problem.edges().get(index);
                if ((closed >>> index & 1) != 0 || !Bits.within(edge.ends(), bound.nodes())) {
                    continue;
                }
                closed |= 1L << index;
                int to = fresh < 0 ? edge.target() : fresh;
                int from = edge.other(to);
                Relation relation = Relation.of(edge, from);
                if ((listed >>> index & 1) != 0) {
                    add(
                            new SearchPlan.BindEdge(index, from, to, relation, rivals[index] & bound.edges()),
                            Variables.edge(index));
                } else if (edge.isLoop() || fresh < 0 || isInspected(index)) {
                    add(new SearchPlan.TallyEdge(from, to, relation, edgesOf(rivals[index] & closed)), Variables.NONE);
                }
            }
        }

        private List<Edge> edgesOf(long variables) {
            return IntStream.range(0, rivals.length)
                    .filter(edge -> (variables >>> edge & 1) != 0)
                    .mapToObj(problem.edges()::get)
                    .toList();
        }

        private void add(Step step, Variables binds) {
            bound = bound.plus(binds);
            if (!binds.within(wanted).equals(Variables.NONE)) {
                lastWanted = stages.size();
            }
            stages.add(new Stage(step, decidable(), estimator.rows(bound.nodes())));
        }

        /** Takes the conditions that can be decided now, the cheap ones first. */
        List<Condition> decidable() {
            List<Condition> ready = undecided.stream()
                    .filter(condition -> bound.containsAll(condition.variables()))
                    .sorted(Comparator.comparingInt(SearchPlanner::effort))
                    .toList();
            undecided.removeAll(ready);
            return ready;
        }
    }

    private static int effort(Condition condition) {
        if (condition instanceof Condition.Exists) {
            return 2;
        }
        return condition.operands().stream()
                .mapToInt(SearchPlanner::effort)
                .max()
                .orElse(condition instanceof Condition.Test ? 1 : 0);
    }
}
