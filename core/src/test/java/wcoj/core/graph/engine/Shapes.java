package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Meaning;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.NodeOrder;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;
import wcoj.core.pattern.Variables;
import wcoj.core.store.index.GraphIndex;

/** Short ways to write patterns and graphs. */
final class Shapes {
    private Shapes() {}

    interface Edges {
        void add(int source, int target);
    }

    /** Edges such as {@code a>b}, or {@code a-b} without a direction, with spaces between them. */
    static Pattern pattern(String text) {
        List<Node> nodes = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        for (String edge : text.split(" ")) {
            int source = edge.charAt(0) - 'a';
            int target = edge.charAt(2) - 'a';
            while (nodes.size() <= Math.max(source, target)) {
                nodes.add(new Node(Character.toString('a' + nodes.size()), Set.of()));
            }
            Edge.Orientation way = edge.charAt(1) == '>' ? Edge.Orientation.DIRECTED : Edge.Orientation.UNDIRECTED;
            edges.add(new Edge(edge, source, target, way, Types.of(0), 0));
        }
        return new Pattern(nodes, edges, List.of());
    }

    static Pattern pattern(String text, List<Condition> conditions) {
        Pattern shape = pattern(text);
        return new Pattern(shape.nodes(), shape.edges(), conditions);
    }

    /** A test that two nodes are in an order with ties, in which every seventh node has no rank. Adds its predicate. */
    static Condition order(int first, int second, boolean strict, List<Arguments.Predicate> tests) {
        IntToLongFunction ranks = id -> id % 7 == 3 ? NodeOrder.NONE : id * 5L % 13;
        tests.add(new NodeOrder() {
            @Override
            public boolean test(int[] nodes, int[] edges) {
                long low = ranks.applyAsLong(nodes[first]);
                long high = ranks.applyAsLong(nodes[second]);
                return low != NONE && high != NONE && (strict ? low < high : low <= high);
            }

            @Override
            public IntToLongFunction ranks() {
                return ranks;
            }
        });
        int argument = tests.size() - 1;
        return new Condition.Test(
                argument,
                Variables.node(first).plus(Variables.node(second)),
                0.5,
                "an order",
                new Meaning.Order(first, second, strict, argument, 1));
    }

    static GraphIndex graph(MemoryBudget budget, Consumer<Edges> generator) {
        try (GraphIndex.Builder builder = GraphIndex.builder(budget.open())) {
            int[] next = {0};
            generator.accept((source, target) -> builder.addEdge(next[0]++, source, 0, target));
            return builder.build();
        }
    }

    static GraphIndex graph(Consumer<Edges> generator) {
        return graph(MemoryBudget.unlimited(), generator);
    }

    /** Random edges that favour low ids. Unless {@code simple}, some are loops and some are parallel. */
    static Consumer<Edges> skewed(int nodes, int count, boolean simple) {
        return edges -> {
            Random random = new Random(nodes);
            Set<Set<Integer>> pairs = new HashSet<>();
            for (int i = 0; i < count; i++) {
                int source = (int) (nodes * Math.pow(random.nextDouble(), 2));
                int target = (int) (nodes * Math.pow(random.nextDouble(), 2));
                if (!simple || (source != target && pairs.add(Set.of(source, target)))) {
                    edges.add(source, target);
                }
            }
        };
    }

    /** An edge from each node to each higher one. */
    static Consumer<Edges> complete(int nodes) {
        return edges -> {
            for (int source = 0; source < nodes; source++) {
                for (int target = source + 1; target < nodes; target++) {
                    edges.add(source, target);
                }
            }
        };
    }
}
