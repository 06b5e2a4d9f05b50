package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Variables;

/**
 * A pattern, or a nested one, as the search planner takes it.
 *
 * @param nodes every node variable in sight, those of enclosing patterns first
 * @param edges the same for edge variables
 * @param given the variables of enclosing patterns, which are bound already
 * @param conditions all must hold; none is an {@link Condition.AllOf}
 */
record Problem(List<Node> nodes, List<Edge> edges, Variables given, List<Condition> conditions) {
    /** For a condition that says nothing of its own selectivity. */
    private static final double DEFAULT_SELECTIVITY = 0.5;

    static Problem of(Pattern pattern) {
        return new Problem(pattern.nodes(), pattern.edges(), Variables.NONE, flatten(pattern.conditions()));
    }

    Problem nested(Condition.Exists exists) {
        List<Node> allNodes = new ArrayList<>(nodes.subList(0, exists.outerNodes()));
        allNodes.addAll(exists.nodes());
        List<Edge> allEdges = new ArrayList<>(edges.subList(0, exists.outerEdges()));
        allEdges.addAll(exists.edges());
        Variables outer = Variables.first(exists.outerNodes(), exists.outerEdges());
        return new Problem(allNodes, allEdges, outer, flatten(exists.conditions()));
    }

    /** The first edge variable that is this pattern's own. */
    int firstEdge() {
        return Long.bitCount(given.edges());
    }

    List<Edge> ownEdges() {
        return edges.subList(firstEdge(), edges.size());
    }

    int allNodes() {
        return Bits.first(nodes.size());
    }

    /** The node variables that must be bound before a condition can be decided. */
    int nodesBehind(Condition condition) {
        Variables used = condition.variables();
        int behind = used.nodes();
        for (int edge = firstEdge(); edge < edges.size(); edge++) {
            behind |= used.hasEdge(edge) ? edges.get(edge).ends() : 0;
        }
        return behind;
    }

    /** A variable's labels, without those that rule nothing out. */
    Set<Integer> labels(int node, Statistics statistics) {
        return nodes.get(node).labels().stream()
                .filter(label -> !statistics.everyNodeHas(label))
                .collect(Collectors.toUnmodifiableSet());
    }

    Estimator estimator(Statistics statistics, List<Integer> anchorSizes) {
        Estimator estimator =
                new Estimator(statistics, nodes.stream().map(Node::labels).toList());
        for (Edge edge : ownEdges()) {
            estimator.addEdge(edge.source(), edge.target(), Relation.of(edge, edge.source()));
        }
        for (Condition condition : conditions) {
            estimator.addFilter(nodesBehind(condition), selectivity(condition, estimator, anchorSizes));
        }
        return estimator;
    }

    private static double selectivity(Condition condition, Estimator estimator, List<Integer> anchorSizes) {
        if (condition instanceof Condition.Test test) {
            return Math.max(1e-12, test.selectivity());
        }
        if (condition instanceof Condition.Anchor anchor) {
            return Math.min(1, Math.max(0.5, anchorSizes.get(anchor.argument())) / estimator.nodes(anchor.node()));
        }
        if (condition instanceof Condition.SameNode same) {
            return 1 / Math.max(estimator.nodes(same.first()), estimator.nodes(same.second()));
        }
        if (condition instanceof Condition.Not not) {
            return Math.max(0.1, 1 - selectivity(not.operand(), estimator, anchorSizes));
        }
        return DEFAULT_SELECTIVITY;
    }

    private static List<Condition> flatten(List<Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        for (Condition condition : conditions) {
            if (condition instanceof Condition.AllOf all) {
                flat.addAll(flatten(all.operands()));
            } else {
                flat.add(condition);
            }
        }
        return flat;
    }
}
