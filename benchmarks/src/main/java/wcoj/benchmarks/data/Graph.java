package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A property graph in the order in which it is loaded. A node's position is its id in every system. */
public record Graph(String name, List<Node> nodes, List<Edge> edges) {
    /** The label of every node of an edge list. */
    public static final String LABEL = "Node";
    /** The type of an edge in a graph that has no types. */
    public static final String TYPE = "E";

    /** A node. */
    public record Node(List<String> labels, Map<String, Object> properties) {}

    /** An edge between two positions in {@link Graph#nodes}. */
    public record Edge(int source, String type, int target, Map<String, Object> properties) {
        public Edge(int source, int target) {
            this(source, TYPE, target, Map.of());
        }

        Edge renumbered(int[] ids) {
            return new Edge(ids[source], type, ids[target], properties);
        }
    }

    /** The same graph with its nodes and its edges in a random order, the same on every run. */
    public Graph shuffled() {
        Random random = new Random(1);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, nodes.size()).boxed().toList());
        Collections.shuffle(order, random);
        int[] ids = new int[nodes.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[order.get(i)] = i;
        }
        List<Edge> moved =
                new ArrayList<>(edges.stream().map(edge -> edge.renumbered(ids)).toList());
        Collections.shuffle(moved, random);
        return new Graph(name, order.stream().map(nodes::get).toList(), moved);
    }

    /** About {@code size} edges: all those among a random share of the nodes, which keeps the graph's density. */
    public Graph sample(int size) {
        double share = Math.sqrt((double) size / edges.size());
        double[] draws = new Random(1).doubles(nodes.size()).toArray();
        return new Graph(
                name + "-sample",
                nodes,
                edges.stream()
                        .filter(edge -> draws[edge.source()] < share && draws[edge.target()] < share)
                        .toList());
    }

    /** A file name that changes with the content and its order. */
    public String fingerprint() {
        long hash = nodes.hashCode();
        for (Edge edge : edges) {
            hash = hash * 1_000_003 + edge.hashCode();
        }
        return name + "-" + Long.toHexString(hash);
    }

    public List<String> types() {
        return edges.stream().map(Edge::type).distinct().toList();
    }
}
