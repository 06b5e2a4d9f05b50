package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import wcoj.core.graph.plan.AgmBound;
import wcoj.core.graph.plan.CountPlan;
import wcoj.core.graph.plan.CountPlanner;
import wcoj.core.graph.plan.InputTable;
import wcoj.core.graph.plan.PlanText;
import wcoj.core.graph.plan.Profile;
import wcoj.core.graph.plan.Reads;
import wcoj.core.graph.plan.SearchGoal;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.graph.plan.SearchPlanner;
import wcoj.core.graph.plan.Statistics;
import wcoj.core.graph.plan.Symmetry;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.Needs;

/** One call's pattern with its options written in as conditions, and the way to its cached plans. */
final class Query {
    private static final Symmetry NO_SYMMETRY = new Symmetry(List.of(), true);

    private final Plans plans;
    private final Statistics statistics;
    private final Options options;
    private final Pattern original;
    private final List<Arguments.Predicate> givenTests;
    private final CallInputs inputs;
    private final Key key;
    private final Symmetry symmetry;

    /** Everything that a plan depends on. */
    private record Key(Pattern pattern, Profile profile, List<Integer> order, boolean unique, int shares, int tests) {}

    record Searching(SearchPlan plan, Needs needs, List<String> order, String text) {}

    /**
     * @param needs include each relation of the pattern, or its reverse
     * @param simple the relations in which the plan counts on there being no parallel edges
     */
    record Counting(CountPlan plan, Needs needs, Set<Relation> simple, List<String> order, String text) {}

    record Bounds(double agm, double pairwiseRows) {}

    private record MaybeCounting(Optional<Counting> counting) {}

    Query(Plans plans, Snapshot snapshot, Pattern pattern, Arguments arguments, Options options) {
        if (Set.copyOf(options.order()).size() < options.order().size()
                || options.order().stream()
                        .anyMatch(node -> node < 0 || node >= pattern.nodes().size())) {
            throw new IllegalArgumentException("The order must name node variables, each at most once");
        }
        this.plans = plans;
        this.options = options;
        inputs = CallInputs.of(snapshot, pattern, arguments, options.engine());
        original = inputs.pattern();
        givenTests = arguments.tests();
        statistics = new Statistics(snapshot, plans.samples(snapshot), original, inputs.anchors(), inputs.tables());
        key = new Key(
                original,
                Profile.of(original, statistics),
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

    /** How many of the matches that {@link #counting} counts make one of the query's. */
    long overcount() {
        return symmetry.automorphisms();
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
    Searching searching(Variables wanted) {
        return searching(wanted, Long.MAX_VALUE);
    }

    /** The search for a caller who reads about {@code limit} rows. */
    Searching searching(Variables wanted, long limit) {
        Variables needed = needsSmallestMatch()
                ? Variables.first(original.nodes().size(), original.edges().size())
                : wanted;
        SearchGoal.PreFilter preFilter = switch (options.engine()) {
            case AUTO, QDAG -> SearchGoal.PreFilter.IF_IT_PAYS;
            case HASH -> SearchGoal.PreFilter.ALWAYS;
            case TRIE, LOUDS, RING -> SearchGoal.PreFilter.NEVER;
        };
        SearchGoal goal = new SearchGoal(needed, options.order(), preFilter, limit);
        return plans.get(List.of(key, goal), Searching.class, () -> {
            Pattern pattern = pattern(symmetry.orders());
            SearchPlan plan = SearchPlanner.plan(pattern, goal, statistics);
            List<String> order = plan.order().stream()
                    .map(node -> pattern.nodes().get(node).name())
                    .toList();
            return new Searching(plan, Reads.of(plan), order, PlanText.of(plan, pattern));
        });
    }

    /** Whether sums may be able to count this query. A given order asks for a search, and so do qdags. */
    private boolean isSummable() {
        return options.order().isEmpty()
                && options.engine() != Engine.QDAG
                && (!options.unique()
                        || (symmetry.suffices() && options.partition().of() == 1))
                && CountPlanner.accepts(original);
    }

    /** The sums that count the query, unless there are none or a search would be faster. */
    Optional<Counting> counting(Predicate<Relation> hasParallelEdges) {
        if (!isSummable()) {
            return Optional.empty();
        }
        Set<Relation> simple = new HashSet<>(relations());
        simple.removeIf(hasParallelEdges);
        return plans.get(List.of(key, simple), MaybeCounting.class, () -> new MaybeCounting(planSums(simple)))
                .counting();
    }

    private Optional<Counting> planSums(Set<Relation> simple) {
        // Edges that are not parallel whichever way they are read are not parallel as they point, either.
        Set<Relation> implied = new HashSet<>(simple);
        simple.forEach(relation -> implied.add(new Relation(relation.types(), Relation.Way.OUT)));
        return CountPlanner.plan(
                        pattern(List.of()),
                        searching(Variables.NONE).plan(),
                        statistics,
                        relation -> !implied.contains(relation))
                .map(plan -> new Counting(plan, needs(plan), simple, plan.order(), PlanText.of(plan)));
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
