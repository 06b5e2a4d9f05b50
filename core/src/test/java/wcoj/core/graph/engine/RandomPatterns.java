package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wcoj.core.graph.join.TupleList;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Edge.Orientation;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;

/** One random pattern with its arguments. Half are uniform, since symmetries need that. */
final class RandomPatterns {
    private final Random random;
    private final ModelGraph graph;
    private final boolean uniform;
    private final boolean repeatable;
    private final Orientation usualOrientation;
    private final Types usualTypes;
    private final List<Arguments.Predicate> tests = new ArrayList<>();
    private final List<int[]> anchors = new ArrayList<>();
    final Pattern pattern;

    RandomPatterns(Random random, ModelGraph graph) {
        this.random = random;
        this.graph = graph;
        uniform = random.nextBoolean();
        repeatable = random.nextInt(5) == 0;
        usualOrientation = orientation();
        usualTypes = random.nextBoolean() ? Types.ANY : types();
        int size = 1 + random.nextInt(5);
        List<Edge> edges = new ArrayList<>();
        shape(size, edges);
        List<Condition> conditions = new ArrayList<>();
        for (int more = random.nextBoolean() ? 0 : 1 + random.nextInt(2); more > 0; more--) {
            conditions.add(condition(size, edges.size(), 2));
        }
        if (size > 1 && random.nextInt(8) == 0) {
            conditions.add(tuples(size));
        }
        for (int more = size > 1 && random.nextInt(4) == 0 ? 1 + random.nextInt(2) : 0; more > 0; more--) {
            int first = random.nextInt(size);
            conditions.add(
                    Shapes.order(first, (first + 1 + random.nextInt(size - 1)) % size, random.nextBoolean(), tests));
        }
        for (int edge = random.nextInt(6) == 0 ? random.nextInt(2) : edges.size(); edge < edges.size(); edge++) {
            int filtered = edge;
            conditions.add(
                    test(Variables.edge(edge), (ns, es) -> es[filtered] % 4 > 0).with(new Meaning.Filter(0)));
        }
        pattern = new Pattern(nodes(0, size), edges, conditions);
    }

    Arguments arguments() {
        return new Arguments(tests, anchors);
    }

    private void shape(int size, List<Edge> edges) {
        int kind = random.nextInt(4);
        for (int node = 0; node < size; node++) {
            if (kind == 0) {
                edges.add(edge(node, (node + 1) % size));
            } else if (kind == 1) {
                for (int other = 0; other < node; other++) {
                    edges.add(edge(other, node));
                }
            } else if (node > 0 && random.nextInt(10) > 0) {
                edges.add(edge(random.nextInt(node), node));
            }
        }
        for (int more = kind == 3 ? random.nextInt(4) : random.nextInt(5) / 4; more > 0; more--) {
            edges.add(edge(random.nextInt(size), random.nextInt(size)));
        }
    }

    private Condition tuples(int nodes) {
        int[] variables = random.ints(0, nodes)
                .distinct()
                .limit(Math.min(nodes, 2 + random.nextInt(2)))
                .toArray();
        List<int[]> tuples = Stream.generate(() -> IntStream.generate(graph::anyNodeId)
                        .limit(variables.length)
                        .toArray())
                .limit(random.nextInt(60))
                .toList();
        Variables used = IntStream.of(variables).mapToObj(Variables::node).reduce(Variables.NONE, Variables::plus);
        return test(used, new TupleList(variables, tuples));
    }

    private List<Node> nodes(int first, int count) {
        List<Node> nodes = new ArrayList<>();
        for (int node = first; node < first + count; node++) {
            boolean labelled = !uniform && random.nextInt(4) == 0;
            nodes.add(new Node("n" + node, labelled ? Set.of(random.nextInt(ModelGraph.LABELS)) : Set.of()));
        }
        return nodes;
    }

    private Edge edge(int source, int target) {
        if (uniform) {
            return new Edge("e", source, target, usualOrientation, usualTypes, repeatable ? Edge.REPEATABLE : 0);
        }
        int scope = repeatable ? Edge.REPEATABLE : random.nextInt(6) / 5;
        boolean turned = random.nextBoolean();
        return new Edge("e", turned ? target : source, turned ? source : target, orientation(), types(), scope);
    }

    private Orientation orientation() {
        return Orientation.values()[random.nextInt(repeatable ? 3 : 2)];
    }

    private Types types() {
        return switch (random.nextInt(12)) {
            case 0 -> Types.of(1);
            case 1 -> Types.of(1).not();
            case 2, 3 -> Types.of(0, 1, -1);
            case 4, 5, 6 -> Types.of(0);
            default -> Types.ANY;
        };
    }

    private Condition condition(int nodes, int edges, int depth) {
        int first = random.nextInt(nodes);
        int second = random.nextInt(nodes);
        int edge = edges == 0 ? 0 : random.nextInt(edges);
        return switch (random.nextInt(depth == 0 ? 8 : 14)) {
            case 0 -> test(Variables.node(first), (ns, es) -> ns[first] % 3 != 0);
            case 1 -> test(Variables.node(first).plus(Variables.node(second)), (ns, es) -> ns[first] <= ns[second]);
            case 2 ->
                edges == 0 ? new Condition.AllOf(List.of()) : test(Variables.edge(edge), (ns, es) -> es[edge] % 3 > 0);
            case 3 -> edges == 0 ? new Condition.AnyOf(List.of()) : new Condition.SameEdge(edge, random.nextInt(edges));
            case 4 -> anchor(first);
            case 5 -> new Condition.HasLabel(first, random.nextInt(ModelGraph.LABELS));
            case 6 -> new Condition.SameNode(first, second);
            case 7 -> new Condition.Not(new Condition.SameNode(first, second));
            case 8 -> new Condition.Not(condition(nodes, edges, depth - 1));
            case 9 ->
                new Condition.AnyOf(List.of(condition(nodes, edges, depth - 1), condition(nodes, edges, depth - 1)));
            case 10, 11 -> exists(nodes, edges, depth - 1);
            default -> new Condition.Not(exists(nodes, edges, depth - 1));
        };
    }

    private Condition exists(int outerNodes, int outerEdges, int depth) {
        int own = random.nextInt(3);
        int all = outerNodes + own;
        List<Edge> edges = new ArrayList<>();
        for (int node = outerNodes; node < all; node++) {
            edges.add(edge(random.nextInt(node), node));
        }
        if (own == 0 || random.nextBoolean()) {
            edges.add(edge(random.nextInt(all), all - 1));
        }
        List<Condition> conditions =
                random.nextInt(3) == 0 ? List.of(condition(all, outerEdges + edges.size(), depth)) : List.of();
        return new Condition.Exists(outerNodes, outerEdges, nodes(outerNodes, own), edges, conditions);
    }

    private Condition.Test test(Variables variables, Arguments.Predicate predicate) {
        tests.add(predicate);
        return new Condition.Test(tests.size() - 1, variables, 0.6, "a test");
    }

    private Condition anchor(int node) {
        anchors.add(new int[] {graph.anyNodeId(), -1, graph.anyNodeId(), 1_000_000, graph.anyNodeId()});
        return new Condition.Anchor(node, anchors.size() - 1);
    }
}
