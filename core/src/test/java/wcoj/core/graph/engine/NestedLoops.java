package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import wcoj.core.graph.engine.ModelGraph.Link;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Edge.Orientation;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;

/** The oracle: a pattern's definition, run as nested loops over every edge. */
final class NestedLoops {
    private static final int MAX_MATCHES = 20_000;

    private final ModelGraph graph;
    private final Arguments arguments;
    private final int[] nodes = new int[Pattern.MAX_NODES];
    private final int[] edges = new int[Pattern.MAX_EDGES];

    private NestedLoops(ModelGraph graph, Arguments arguments) {
        this.graph = graph;
        this.arguments = arguments;
    }

    /** Each match as its nodes and then its edges; null if there are too many to compare quickly. */
    static List<List<Integer>> matches(ModelGraph graph, Pattern pattern, Arguments arguments) {
        NestedLoops loops = new NestedLoops(graph, arguments);
        List<List<Integer>> matches = new ArrayList<>();
        boolean tooMany = loops.new Level(0, 0, pattern.nodes(), pattern.edges(), pattern.conditions(), () -> {
                    matches.add(IntStream.concat(
                                    Arrays.stream(
                                            loops.nodes, 0, pattern.nodes().size()),
                                    Arrays.stream(
                                            loops.edges, 0, pattern.edges().size()))
                            .boxed()
                            .toList());
                    return matches.size() > MAX_MATCHES;
                })
                .run();
        return tooMany ? null : matches;
    }

    private boolean holds(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return arguments.tests().get(test.argument()).test(nodes, edges);
        } else if (condition instanceof Condition.Anchor anchor) {
            return Arrays.stream(arguments.anchors().get(anchor.argument())).anyMatch(id -> id == nodes[anchor.node()]);
        } else if (condition instanceof Condition.HasLabel has) {
            return graph.nodes.get(nodes[has.node()]).contains(has.label());
        } else if (condition instanceof Condition.SameNode same) {
            return nodes[same.first()] == nodes[same.second()];
        } else if (condition instanceof Condition.SameEdge same) {
            return edges[same.first()] == edges[same.second()];
        } else if (condition instanceof Condition.Exists inner) {
            return new Level(
                            inner.outerNodes(),
                            inner.outerEdges(),
                            inner.nodes(),
                            inner.edges(),
                            inner.conditions(),
                            () -> true)
                    .run();
        } else if (condition instanceof Condition.Not not) {
            return !holds(not.operand());
        } else if (condition instanceof Condition.AnyOf) {
            return condition.operands().stream().anyMatch(this::holds);
        }
        return condition.operands().stream().allMatch(this::holds);
    }

    /** One pattern's loops. Each method returns true to stop them all. */
    private final class Level {
        private final int firstNode;
        private final int firstEdge;
        private final List<Node> ownNodes;
        private final List<Edge> ownEdges;
        private final List<Condition> conditions;
        private final BooleanSupplier onMatch;

        Level(
                int firstNode,
                int firstEdge,
                List<Node> ownNodes,
                List<Edge> ownEdges,
                List<Condition> conditions,
                BooleanSupplier onMatch) {
            this.firstNode = firstNode;
            this.firstEdge = firstEdge;
            this.ownNodes = ownNodes;
            this.ownEdges = ownEdges;
            this.conditions = conditions;
            this.onMatch = onMatch;
        }

        boolean run() {
            return bindNode(0);
        }

        private boolean bindNode(int index) {
            for (Edge edge : ownEdges) {
                if (Math.max(edge.source(), edge.target()) == firstNode + index - 1
                        && candidates(edge).isEmpty()) {
                    return false;
                }
            }
            if (index == ownNodes.size()) {
                return bindEdge(0);
            }
            for (int node : graph.nodes.keySet()) {
                nodes[firstNode + index] = node;
                if (graph.nodes.get(node).containsAll(ownNodes.get(index).labels()) && bindNode(index + 1)) {
                    return true;
                }
            }
            return false;
        }

        private boolean bindEdge(int index) {
            if (index == ownEdges.size()) {
                return conditions.stream().allMatch(NestedLoops.this::holds) && onMatch.getAsBoolean();
            }
            int scope = ownEdges.get(index).scope();
            for (Link link : candidates(ownEdges.get(index))) {
                edges[firstEdge + index] = link.id();
                boolean taken = scope != Edge.REPEATABLE
                        && IntStream.range(0, index)
                                .anyMatch(i -> ownEdges.get(i).scope() == scope && edges[firstEdge + i] == link.id());
                if (!taken && bindEdge(index + 1)) {
                    return true;
                }
            }
            return false;
        }

        private List<Link> candidates(Edge edge) {
            int source = nodes[edge.source()];
            int target = nodes[edge.target()];
            List<Link> found = graph.between(source, target);
            if (edge.orientation() == Orientation.BOTH_WAYS
                    || (edge.orientation() == Orientation.UNDIRECTED && source != target)) {
                found.addAll(graph.between(target, source));
            }
            found.removeIf(link -> !edge.types().contains(link.type()));
            return found;
        }
    }
}
