package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import wcoj.core.graph.join.TupleList;
import wcoj.core.graph.plan.AgmBound;
import wcoj.core.graph.plan.CallInputs;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.CountPlanner;
import wcoj.core.graph.plan.CountTerms;
import wcoj.core.graph.plan.InputTable;
import wcoj.core.graph.plan.Keys;
import wcoj.core.graph.plan.PlanAssumptions;
import wcoj.core.graph.plan.PlanText;
import wcoj.core.graph.plan.Reads;
import wcoj.core.graph.plan.SearchGoal;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.SearchPlanner;
import wcoj.core.graph.plan.Statistics;
import wcoj.core.graph.plan.Symmetry;
import wcoj.core.graph.plan.VariableSet;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.DegreeLookup;
import wcoj.core.structure.trie.Needs;

/**
 * One call's pattern, with its partition and the orders of {@code unique} added as conditions. Makes its plans, or
 * finds them in the cache.
 */
final class PreparedQuery {
    private static final Symmetry NO_SYMMETRY = new Symmetry(List.of(), true);

    /** What it costs to keep a group until the end of the join, in a table that outgrows the processor's caches. */
    private static final double NANOS_PER_HELD_GROUP = 100;

    private final PlanCache plans;
    private final Statistics statistics;
    private final Options options;
    private final Pattern original;
    private final List<Arguments.Predicate> givenTests;
    private final CallInputs inputs;
    private final Key key;
    private final Symmetry symmetry;

    /** Everything that a plan depends on. */
    private record Key(
            Pattern pattern, PlanAssumptions assumptions, List<Integer> order, boolean unique, int shares, int tests) {}

    record PlannedSearch(SearchPlan plan, Needs needs, List<String> order, String text) {}

    /**
     * The sums that count a query.
     *
     * @param needs what the sums read, and each relation of the pattern or its reverse
     * @param simple the relations that the plan assumes to have no parallel edges
     */
    record PlannedCount(CountPlan plan, Needs needs, Set<Relation> simple, List<String> order, String text) {}

    record Bounds(double agm, double pairwiseRows) {}

    private record CountDecision(Optional<PlannedCount> counting) {}

    PreparedQuery(
            PlanCache plans,
            Snapshot snapshot,
            DegreeLookup degrees,
            Pattern pattern,
            Arguments arguments,
            Options options) {
        if (Set.copyOf(options.order()).size() < options.order().size()
                || options.order().stream()
                        .anyMatch(node -> node < 0 || node >= pattern.nodes().size())) {
            throw new IllegalArgumentException("The order must name node variables, each at most once");
        }
        this.plans = plans;
        this.options = options;
        // A qdag finds all nodes at once, so there a list of tuples stays a test.
        inputs = CallInputs.of(
                snapshot,
                pattern,
                arguments.anchors(),
                test -> options.engine() != Engine.QDAG
                                && arguments.tests().get(test.argument()) instanceof TupleList list
                        ? list.asTable(test, snapshot.nodes())
                        : Optional.empty());
        original = inputs.pattern();
        givenTests = arguments.tests();
        statistics = new Statistics(snapshot, plans.samples(snapshot), inputs, degrees);
        key = new Key(
                original,
                PlanAssumptions.of(original, statistics),
                options.order(),
                options.unique(),
                options.partition().of(),
                arguments.tests().size());
        symmetry = options.unique()
                ? plans.get(List.of(key, Symmetry.class), Symmetry.class, () -> Symmetry.of(original, statistics))
                : NO_SYMMETRY;
    }

    Variables nodes() {
        return Variables.first(original.nodes().size(), 0);
    }

    /** Whether each match must be compared with the others of its subgraph. */
    boolean needsSmallestMatch() {
        return !symmetry.suffices();
    }

    /** Under {@code unique}, the sums count each subgraph this many times. */
    long overcount() {
        return symmetry.suffices() ? symmetry.automorphisms() : 1;
    }

    /** The caller's arguments, then a test for the partition, then one for each order of the symmetry. */
    Arguments arguments(Partition partition) {
        List<Arguments.Predicate> tests = new ArrayList<>(givenTests);
        tests.add((nodes, edges) -> Partition.shareOf(nodes[0], partition.of()) == partition.index());
        symmetry.orders().forEach(order -> tests.add((nodes, edges) -> nodes[order.first()] <= nodes[order.second()]));
        return new Arguments(tests, inputs.anchors());
    }

    Map<Condition, InputTable> tables() {
        return inputs.tables();
    }

    /** The search for a caller who reads every row. */
    PlannedSearch searching(Variables wanted) {
        return searching(wanted, Long.MAX_VALUE);
    }

    /** The search for a caller who reads about {@code limit} rows. */
    PlannedSearch searching(Variables wanted, long limit) {
        return searching(wanted, limit, options.order());
    }

    /**
     * The search for a fold. It starts at one of the fold's roots, unless that costs more than it saves the fold. For
     * existence it may also start at a wanted node, so that it can stop at the first witness.
     */
    PlannedSearch searching(FoldGoal goal) {
        PlannedSearch free = searching(goal.wanted());
        int starts = goal.roots() | (goal.existenceOnly() ? goal.wanted().nodes() : 0);
        if (starts == 0 || !options.order().isEmpty()) {
            return free;
        }
        ToDoubleFunction<PlannedSearch> cost = search -> forGoal(search, goal).cost()
                + (goal.roots() == 0
                                || VariableSet.has(
                                        goal.roots(), search.plan().order().get(0))
                        ? 0
                        : NANOS_PER_HELD_GROUP * search.plan().rows());
        return Stream.concat(
                        Stream.of(free),
                        Arrays.stream(VariableSet.of(starts))
                                .mapToObj(start -> searching(goal.wanted(), Long.MAX_VALUE, List.of(start))))
                .min(Comparator.comparingDouble(cost))
                .orElseThrow();
    }

    private static SearchPlan forGoal(PlannedSearch search, FoldGoal goal) {
        return goal.existenceOnly() ? search.plan().forExistence() : search.plan();
    }

    private PlannedSearch searching(Variables wanted, long limit, List<Integer> firstNodes) {
        Variables needed = needsSmallestMatch()
                ? Variables.first(original.nodes().size(), original.edges().size())
                : wanted;
        SearchGoal.PreFilter preFilter = switch (options.engine()) {
            case AUTO, QDAG -> SearchGoal.PreFilter.IF_IT_PAYS;
            case HASH -> SearchGoal.PreFilter.ALWAYS;
            case TRIE, LOUDS, RING -> SearchGoal.PreFilter.NEVER;
        };
        SearchGoal goal = new SearchGoal(needed, firstNodes, preFilter, limit);
        return plans.get(List.of(key, goal), PlannedSearch.class, () -> {
            Pattern pattern = pattern(symmetry.orders());
            SearchPlan plan = SearchPlanner.plan(pattern, goal, statistics);
            List<String> order = plan.order().stream()
                    .map(node -> pattern.nodes().get(node).name())
                    .toList();
            return new PlannedSearch(plan, Reads.of(plan), order, PlanText.of(plan, pattern));
        });
    }

    /** Whether sums may be able to count this query. A given order asks for a search, and so do qdags. */
    private boolean isSummable(FoldGoal goal) {
        return options.order().isEmpty()
                && options.engine() != Engine.QDAG
                && (!options.unique() || (options.partition().of() == 1 && goal.isTotal()))
                && CountTerms.accepts(original);
    }

    /** The sums that count the query for a fold, unless there are none or a search would be faster. */
    Optional<PlannedCount> counting(FoldGoal goal, Predicate<Relation> hasParallelEdges) {
        if (!isSummable(goal)) {
            return Optional.empty();
        }
        Set<Relation> simple = new HashSet<>(relations());
        simple.removeIf(hasParallelEdges);
        return plans.get(
                        List.of(key, goal, simple),
                        CountDecision.class,
                        () -> new CountDecision(planSums(goal, simple)))
                .counting();
    }

    private Optional<PlannedCount> planSums(FoldGoal goal, Set<Relation> simple) {
        // If no two edges join the same nodes in any direction, then no two do so in the same direction.
        Set<Relation> implied = new HashSet<>(simple);
        simple.forEach(relation -> implied.add(new Relation(relation.types(), Relation.Way.OUT)));
        Predicate<Relation> parallel = relation -> !implied.contains(relation);
        Pattern pattern = pattern(List.of());
        SearchPlan search = forGoal(searching(goal), goal);
        Optional<CountPlan> sums = goal.isTotal()
                ? CountPlanner.plan(pattern, needsSmallestMatch(), search, statistics, parallel)
                : CountPlanner.planGroups(
                        pattern, Keys.choices(pattern, goal.wanted(), goal.roots()), search, statistics, parallel);
        return sums.map(plan -> new PlannedCount(plan, needs(plan), simple, plan.order(), PlanText.of(plan, pattern)));
    }

    private Needs needs(CountPlan plan) {
        Needs needs = Reads.of(plan);
        for (Relation relation : relations()) {
            if (!needs.relations().containsKey(relation.reversed())) {
                needs.addRelation(relation, false);
            }
        }
        return needs;
    }

    private List<Relation> relations() {
        return original.edges().stream()
                .map(edge -> Relation.of(edge, edge.source()))
                .toList();
    }

    Bounds bounds() {
        return plans.get(
                List.of(key, Bounds.class),
                Bounds.class,
                () -> new Bounds(AgmBound.of(original, statistics), SearchPlanner.pairwiseRows(original, statistics)));
    }

    private Pattern pattern(List<Symmetry.Order> orders) {
        List<Condition> conditions = new ArrayList<>(original.conditions());
        int argument = givenTests.size();
        if (options.partition().of() > 1) {
            conditions.add(new Condition.Test(
                    argument, Variables.node(0), 1.0 / options.partition().of(), "in the partition"));
        }
        for (Symmetry.Order order : orders) {
            String text = "id(" + original.nodes().get(order.first()).name() + ") <= id("
                    + original.nodes().get(order.second()).name() + "), by symmetry";
            Variables both = Variables.node(order.first()).plus(Variables.node(order.second()));
            conditions.add(new Condition.Test(++argument, both, 0.5, text));
        }
        return new Pattern(original.nodes(), original.edges(), conditions);
    }
}
