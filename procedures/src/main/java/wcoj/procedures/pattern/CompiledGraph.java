package wcoj.procedures.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.mirror.host.Caller;
import wcoj.procedures.pattern.QueryGraph.Conjunct;
import wcoj.procedures.pattern.Term.PropertyOf;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Expressions;
import wcoj.procedures.syntax.Printer;

/** The matches of a query graph are those of all its branches that pass the residual conditions. Immutable. */
public final class CompiledGraph {
    /** Bounds the size of the patterns, whatever the text. */
    private static final int MAX_EXPRESSIONS = 1 << 15;

    private final QueryGraph graph;
    private final Predicate<Caller> idsHold;
    private final List<Branch> branches;
    private final Map<Expression, Placement> placements = new HashMap<>();
    private final List<Conjunct> residuals = new ArrayList<>();
    private final Set<PropertyOf> properties = new HashSet<>();
    private final Set<Expression> constants = new LinkedHashSet<>();
    private final Set<String> inputs;
    private final Types types;
    private final boolean cyclic;
    private final boolean overlapping;

    /** The graph must be {@linkplain QueryGraph#whyNotJoinable joinable}. */
    public CompiledGraph(QueryGraph graph, MatchMode mode, Caller caller) {
        this(graph, mode, new Vocabulary(caller::label, caller::type));
    }

    private CompiledGraph(QueryGraph graph, MatchMode mode, Vocabulary vocabulary) {
        this.graph = graph;
        List<BranchBuilder> builders = new ArrayList<>();
        List<List<Integer>> choices = graph.choicesOfLengths();
        for (List<Integer> lengths : choices) {
            Expansion expansion = new Expansion(graph, lengths);
            if (mode != MatchMode.DIFFERENT_NODES || !expansion.mergesVertices()) {
                builders.add(new BranchBuilder(expansion, mode, vocabulary, MAX_EXPRESSIONS / choices.size()));
            }
        }
        graph.allConditions().forEach(conjunct -> place(conjunct, builders));
        branches = builders.stream().map(BranchBuilder::branch).toList();
        branches.stream()
                .flatMap(branch -> branch.checks().stream())
                .flatMap(Check::terms)
                .forEach(this::note);
        inputs = graph.inputs();
        idsHold = vocabulary.check();
        types = branches.stream().map(Branch::types).reduce(Types.of(), Types::or);
        cyclic = branches.stream().anyMatch(branch -> hasCycle(branch.pattern()));
        long sizes = branches.stream()
                .map(branch -> branch.expansion().edgeCount())
                .distinct()
                .count();
        boolean edgesMayRepeat = mode == MatchMode.REPEATABLE_ELEMENTS
                || graph.steps().stream().anyMatch(QueryGraph.Step::repeatable)
                || graph.steps().stream()
                                .map(QueryGraph.Step::clause)
                                .distinct()
                                .count()
                        > 1;
        overlapping = branches.size() > 1 && (edgesMayRepeat || sizes < branches.size());
    }

    /** For asking where conditions go, which depends on no database. */
    public static CompiledGraph withoutIds(QueryGraph graph) {
        return new CompiledGraph(graph, MatchMode.DIFFERENT_RELATIONSHIPS, new Vocabulary(label -> 0, type -> 0));
    }

    private void place(Conjunct conjunct, List<BranchBuilder> builders) {
        String text = Printer.READABLE.print(conjunct.expression()).replaceAll("\\s+", " ");
        Placement least = Placement.DECIDED_IN_JOIN;
        for (BranchBuilder builder : builders) {
            Placement placement = builder.add(conjunct.expression(), text);
            least = placement.compareTo(least) > 0 ? placement : least;
        }
        placements.put(conjunct.expression(), least);
        if (least != Placement.DECIDED_IN_JOIN && conjunct.role() != QueryGraph.Role.PRUNING) {
            residuals.add(conjunct);
        }
    }

    private void note(Term term) {
        if (term instanceof PropertyOf property) {
            properties.add(property);
        } else if (term instanceof Term.Given given && Expressions.isConstant(given.expression())) {
            constants.add(given.expression());
        }
    }

    /** Whether the pattern, or one that is nested in its conditions, has a cycle of its own. */
    private static boolean hasCycle(Pattern pattern) {
        return pattern.isCyclic() || pattern.conditions().stream().anyMatch(CompiledGraph::hasCycle);
    }

    private static boolean hasCycle(Condition condition) {
        if (condition instanceof Condition.Exists exists) {
            List<Node> nodes =
                    Collections.nCopies(exists.outerNodes() + exists.nodes().size(), new Node("", Set.of()));
            return hasCycle(new Pattern(nodes, exists.edges(), exists.conditions()));
        }
        return condition.operands().stream().anyMatch(CompiledGraph::hasCycle);
    }

    public QueryGraph graph() {
        return graph;
    }

    /** Whether the ids of its labels and types are those that the caller sees. */
    public boolean holdsFor(Caller caller) {
        return idsHold.test(caller);
    }

    public List<Branch> branches() {
        return branches;
    }

    /** Where one of the graph's conditions is checked. */
    public Placement placementOf(Expression condition) {
        return placements.getOrDefault(condition, Placement.AFTER_JOIN);
    }

    /** The conditions that are still to be checked after the join. */
    public List<Conjunct> residuals() {
        return residuals;
    }

    /** The properties that its tests read. */
    public Set<PropertyOf> properties() {
        return properties;
    }

    /** The constants that its tests need before the join starts. */
    public Set<Expression> constants() {
        return constants;
    }

    /** See {@link QueryGraph#inputs}. */
    public Set<String> inputs() {
        return inputs;
    }

    public Types types() {
        return types;
    }

    public boolean isCyclic() {
        return cyclic;
    }

    /** Whether two branches may match the same subgraph. */
    public boolean branchesOverlap() {
        return overlapping;
    }
}
