package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.List;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;

/**
 * What a pattern's plans assume of the data, and so part of their key in a cache. A plan's answer depends on which
 * types have no self-loops and which labels every node has. Its speed depends on the sizes of relations, labels and
 * inputs, and on the degrees of the inputs' nodes; these are held in powers of two.
 */
public record PlanAssumptions(List<Integer> facts) {
    public static PlanAssumptions of(Pattern pattern, Statistics statistics) {
        List<Integer> facts = new ArrayList<>(statistics.inputs().magnitudes());
        collect(pattern.nodes(), pattern.edges(), pattern.conditions(), statistics, facts);
        return new PlanAssumptions(facts);
    }

    private static void collect(
            List<Node> nodes,
            List<Edge> edges,
            List<Condition> conditions,
            Statistics statistics,
            List<Integer> facts) {
        for (Node node : nodes) {
            facts.add(Statistics.magnitude(statistics.nodes(node.labels())));
            node.labels().stream().sorted().forEach(label -> facts.add(statistics.everyNodeHas(label) ? 1 : 0));
        }
        for (Edge edge : edges) {
            facts.add(Statistics.magnitude(statistics.size(Relation.of(edge, edge.source()))));
            facts.addAll(statistics.typesWithLoops(edge.types()));
            facts.add(-1);
        }
        for (Condition condition : conditions) {
            if (condition instanceof Condition.Exists exists) {
                collect(exists.nodes(), exists.edges(), exists.conditions(), statistics, facts);
            } else {
                collect(List.of(), List.of(), condition.operands(), statistics, facts);
            }
        }
    }
}
