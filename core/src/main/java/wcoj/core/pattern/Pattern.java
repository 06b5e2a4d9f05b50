package wcoj.core.pattern;

import java.util.List;

/**
 * A graph pattern. A match gives each of {@code nodes} a node and each of {@code edges} an edge, so that all
 * {@code conditions} hold. Variables are known by their place in these lists. Nodes may coincide; edges may unless
 * they share a {@linkplain Edge#scope scope}.
 */
public record Pattern(List<Node> nodes, List<Edge> edges, List<Condition> conditions) {
    /** A set of node variables fits an {@code int}. The variables of nested patterns count too. */
    public static final int MAX_NODES = Integer.SIZE;

    /** A set of edge variables fits a {@code long}. The variables of nested patterns count too. */
    public static final int MAX_EDGES = Long.SIZE;

    public Pattern {
        nodes = List.copyOf(nodes);
        edges = List.copyOf(edges);
        conditions = List.copyOf(conditions);
        if (nodes.size() > MAX_NODES || edges.size() > MAX_EDGES) {
            throw new IllegalArgumentException(
                    "A pattern has at most " + MAX_NODES + " nodes and " + MAX_EDGES + " edges");
        }
    }

    /** Whether some edges form a cycle through three or more node variables, whatever their directions. */
    public boolean isCyclic() {
        int[] neighbours = new int[nodes.size()];
        int[] components = new int[nodes.size()];
        for (int node = 0; node < components.length; node++) {
            components[node] = 1 << node;
        }
        for (Edge edge : edges) {
            if (edge.isLoop() || (neighbours[edge.source()] & edge.ends()) != 0) {
                continue;
            }
            if (components[edge.source()] == components[edge.target()]) {
                return true;
            }
            neighbours[edge.source()] |= 1 << edge.target();
            neighbours[edge.target()] |= 1 << edge.source();
            int joined = components[edge.source()] | components[edge.target()];
            for (int rest = joined; rest != 0; rest &= rest - 1) {
                components[Integer.numberOfTrailingZeros(rest)] = joined;
            }
        }
        return false;
    }
}
