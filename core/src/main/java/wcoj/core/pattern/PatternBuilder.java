package wcoj.core.pattern;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Numbers the variables of a {@link Pattern} and brings its conditions into the form that the planner works best on:
 * conjunctions are flat, no condition is repeated, and a label that a node must have is on the {@link Node}.
 *
 * <p>For example, nodes {@code a} and {@code b} with {@code AllOf(HasLabel(a, 7), Not(HasLabel(b, 7)))} become the
 * nodes {@code a:7} and {@code b}, and the one condition {@code Not(HasLabel(b, 7))}.
 *
 * <p>A {@linkplain #nested nested} pattern numbers its variables on from those of this one, so add all variables first.
 */
public final class PatternBuilder {
    private final int outerNodes;
    private final int outerEdges;
    private final List<String> names = new ArrayList<>();
    private final List<Set<Integer>> labels = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Set<Condition> conditions = new LinkedHashSet<>();
    private boolean hasNested;

    public PatternBuilder() {
        this(0, 0);
    }

    private PatternBuilder(int outerNodes, int outerEdges) {
        this.outerNodes = outerNodes;
        this.outerEdges = outerEdges;
    }

    /** Adds a node variable, and returns its number. */
    public int addNode(String name) {
        checkNoneNested();
        names.add(name);
        labels.add(new HashSet<>());
        return nodeCount() - 1;
    }

    /** Adds an edge variable, and returns its number. Its ends may be nodes of enclosing patterns. */
    public int addEdge(Edge edge) {
        checkNoneNested();
        edges.add(edge);
        return edgeCount() - 1;
    }

    /** Adds a condition that every match must satisfy. */
    public void require(Condition condition) {
        if (condition instanceof Condition.AllOf all) {
            all.operands().forEach(this::require);
        } else if (condition instanceof Condition.HasLabel has && has.node() >= outerNodes) {
            labels.get(has.node() - outerNodes).add(has.label());
        } else {
            conditions.add(condition);
        }
    }

    /** The number of node variables, with those of enclosing patterns. */
    public int nodeCount() {
        return outerNodes + names.size();
    }

    /** The number of edge variables, with those of enclosing patterns. */
    public int edgeCount() {
        return outerEdges + edges.size();
    }

    /** Starts a pattern inside this one, to be finished by {@link #exists}. This one then takes no more variables. */
    public PatternBuilder nested() {
        hasNested = true;
        return new PatternBuilder(nodeCount(), edgeCount());
    }

    /** The outermost pattern. */
    public Pattern build() {
        if (outerNodes > 0 || outerEdges > 0) {
            throw new IllegalStateException("A nested pattern is a condition: finish it with exists()");
        }
        return new Pattern(nodes(), edges, List.copyOf(conditions));
    }

    /** The condition that this nested pattern has a match. If it has no variables, that is just its conditions. */
    public Condition exists() {
        List<Condition> all = List.copyOf(conditions);
        return names.isEmpty() && edges.isEmpty()
                ? allOf(all)
                : new Condition.Exists(outerNodes, outerEdges, nodes(), edges, all);
    }

    /** The conjunction, or the operand itself if there is just one. */
    public static Condition allOf(List<Condition> operands) {
        return operands.size() == 1 ? operands.get(0) : new Condition.AllOf(operands);
    }

    /** The disjunction, or the operand itself if there is just one. */
    public static Condition anyOf(List<Condition> operands) {
        return operands.size() == 1 ? operands.get(0) : new Condition.AnyOf(operands);
    }

    /** Two node variables take the same node. The order of the two makes no difference to the result. */
    public static Condition sameNode(int x, int y) {
        return x == y ? allOf(List.of()) : new Condition.SameNode(Math.min(x, y), Math.max(x, y));
    }

    /** Two edge variables take the same edge. The order of the two makes no difference to the result. */
    public static Condition sameEdge(int x, int y) {
        return x == y ? allOf(List.of()) : new Condition.SameEdge(Math.min(x, y), Math.max(x, y));
    }

    private List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            nodes.add(new Node(names.get(i), labels.get(i)));
        }
        return nodes;
    }

    private void checkNoneNested() {
        if (hasNested) {
            throw new IllegalStateException("A nested pattern has taken the next number: add all variables first");
        }
    }
}
