package wcoj.core.graph.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;

/**
 * How to find each matched subgraph once. Of the matches that cover the same nodes and edges, the one with the
 * lexicographically smallest ids stands for all.
 *
 * @param orders pairs of variables of which the first never has the greater node in such a match. They break the
 *     pattern's automorphisms during the search (Grochow and Kellis, 2007)
 * @param suffices whether the orders leave one match per subgraph. They may not if nodes can coincide, or if a
 *     subgraph can fit the pattern in two ways that no automorphism relates
 */
public record Symmetry(List<Order> orders, boolean suffices) {
    public record Order(int first, int second) {}

    public static Symmetry of(Pattern pattern, Statistics statistics) {
        QueryBlock block = QueryBlock.of(pattern);
        Object[][] graph = colours(block);
        List<Order> orders = new ArrayList<>();
        for (int node = 0; node < graph.length; node++) {
            for (int other : VariableSet.of(Isomorphism.orbit(graph, node, VariableSet.first(node)) & ~(1 << node))) {
                orders.add(new Order(node, other));
            }
        }
        return new Symmetry(
                orders, graph.length <= Isomorphism.MAX_EXACT && isUniform(block) && nodesDiffer(block, statistics));
    }

    /** How many matches each subgraph has, if the orders {@link #suffices suffice}. */
    public long automorphisms() {
        return orders.stream().collect(Collectors.groupingBy(Order::first, Collectors.counting())).values().stream()
                .reduce(1L, (product, others) -> product * (others + 1));
    }

    private static Object[][] colours(QueryBlock block) {
        int size = block.nodes().size();
        Object[][] graph = new Object[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                graph[from][to] = colour(block, from, to);
            }
        }
        return graph;
    }

    /**
     * All edges and conditions on two variables, as a multiset. An opaque condition gives each of its variables a
     * colour of its own, so that no automorphism moves them.
     */
    private static Map<Object, Integer> colour(QueryBlock block, int from, int to) {
        Map<Object, Integer> colour = new HashMap<>();
        int ends = 1 << from | 1 << to;
        for (Edge edge : block.edges()) {
            if (edge.ends() == ends) {
                colour.merge(List.of(Relation.of(edge, from), edge.scope()), 1, Integer::sum);
            }
        }
        for (Condition condition : block.conditions()) {
            int behind = block.nodesBehind(condition);
            if (keepsApart(condition) && behind == ends) {
                colour.put("different", 1);
            } else if (!keepsApart(condition) && from == to && VariableSet.has(behind, from)) {
                colour.put(from, 1);
            }
        }
        if (from == to) {
            colour.put(block.nodes().get(from).labels(), 1);
        }
        return colour;
    }

    private static boolean keepsApart(Condition condition) {
        return condition instanceof Condition.Not not && not.operand() instanceof Condition.SameNode;
    }

    /**
     * Whether all nodes have the same labels, all edges the same types and direction, and no condition singles any out.
     */
    private static boolean isUniform(QueryBlock block) {
        List<Edge> edges = block.edges();
        return block.conditions().stream().allMatch(Symmetry::keepsApart)
                && block.nodes().stream().map(Node::labels).distinct().count() <= 1
                && edges.stream()
                                .map(edge -> List.of(edge.types(), edge.orientation(), edge.scope()))
                                .distinct()
                                .count()
                        <= 1
                && edges.stream().map(Edge::ends).distinct().count() == edges.size()
                && differencesAreAllOrNone(block);
    }

    private static boolean differencesAreAllOrNone(QueryBlock block) {
        long pairs =
                block.conditions().stream().map(block::nodesBehind).distinct().count();
        long size = block.nodes().size();
        return pairs == 0 || pairs == size * (size - 1) / 2;
    }

    private static boolean nodesDiffer(QueryBlock block, Statistics statistics) {
        int[] apart = EdgeUniqueness.mustDiffer(block, statistics);
        for (int node = 0; node < apart.length; node++) {
            if ((apart[node] | 1 << node) != block.allNodes()) {
                return false;
            }
        }
        return true;
    }
}
