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
 * A pattern or a nested pattern, with all the variables in its scope: the unit that the planner orders.
 *
 * @param nodes every node variable in scope, those of enclosing patterns first
 * @param edges the same for edge variables
 * @param given the variables of enclosing patterns, which are bound already
 * @param conditions all must hold; none is an {@link Condition.AllOf}
 */
record QueryBlock(List<Node> nodes, List<Edge> edges, Variables given, List<Condition> conditions) {

    static QueryBlock of(Pattern pattern) {
        return new QueryBlock(pattern.nodes(), pattern.edges(), Variables.NONE, Conjuncts.of(pattern.conditions()));
    }

    QueryBlock nested(Condition.Exists exists) {
        List<Node> allNodes = new ArrayList<>(nodes.subList(0, exists.outerNodes()));
        allNodes.addAll(exists.nodes());
        List<Edge> allEdges = new ArrayList<>(edges.subList(0, exists.outerEdges()));
        allEdges.addAll(exists.edges());
        Variables outer = Variables.first(exists.outerNodes(), exists.outerEdges());
        return new QueryBlock(allNodes, allEdges, outer, Conjuncts.of(exists.conditions()));
    }

    /** The first edge variable that is this pattern's own. */
    int firstEdge() {
        return Long.bitCount(given.edges());
    }

    List<Edge> ownEdges() {
        return edges.subList(firstEdge(), edges.size());
    }

    int allNodes() {
        return VariableSet.first(nodes.size());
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

    /** The estimates for a nested pattern count the bindings of the enclosing edges too. */
    CardinalityEstimator estimator(Statistics statistics) {
        CardinalityEstimator estimator = enclosingEstimator(statistics);
        for (Edge edge : ownEdges()) {
            Relation relation = Relation.of(edge, edge.source());
            if (given.nodes() == 0) {
                estimator.addEdge(edge.source(), edge.target(), relation);
            } else {
                estimator.addNestedEdge(edge.source(), edge.target(), relation);
            }
        }
        Selectivity selectivity = new Selectivity(this, statistics);
        conditions.forEach(condition -> estimator.addFilter(nodesBehind(condition), selectivity.of(condition)));
        return estimator;
    }

    /** The bindings of the {@link #given} variables, on the same scale as the rows of the {@link #estimator}. */
    double enclosingRows(Statistics statistics) {
        return enclosingEstimator(statistics).rows(given.nodes());
    }

    private CardinalityEstimator enclosingEstimator(Statistics statistics) {
        CardinalityEstimator estimator = new CardinalityEstimator(
                statistics, nodes.stream().map(Node::labels).toList());
        for (int node = 0; node < nodes.size(); node++) {
            estimator.restrict(node, statistics.inputs().nodesOf(node));
        }
        statistics.inputs().tables().forEach(estimator::addTable);
        for (Edge edge : edges.subList(0, firstEdge())) {
            estimator.addEdge(edge.source(), edge.target(), Relation.of(edge, edge.source()));
        }
        return estimator;
    }
}
