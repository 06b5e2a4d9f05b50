package wcoj.benchmarks.data;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import wcoj.benchmarks.data.Graph.Edge;
import wcoj.benchmarks.data.Graph.Node;

/** Seeded graphs of any size, with ten edges a node and a few hubs. */
public final class Generated {
    private static final int EDGES_PER_NODE = 10;
    /** A prime above any node count, so that multiplying by it permutes the ids. */
    private static final long SCATTER = 4_294_967_291L;

    private static final Node NODE = new Node(List.of(Graph.LABEL), Map.of());

    private Generated() {}

    /** A graph with no parallel edges. It has some loops and mutual pairs, most of them at its hubs. */
    public static Graph skewed(int size, long seed) {
        int nodes = size / EDGES_PER_NODE;
        Random random = new Random(seed);
        Set<Edge> edges = new LinkedHashSet<>();
        while (edges.size() < size) {
            edges.add(new Edge(skewedNode(random, nodes), skewedNode(random, nodes)));
        }
        return new Graph("generated", Collections.nCopies(nodes, NODE), List.copyOf(edges));
    }

    private static int skewedNode(Random random, int nodes) {
        double draw = random.nextDouble();
        return (int) (draw * draw * nodes);
    }

    /**
     * Disjoint copies of a block, with their ids and edges scattered among each other. The matches of a connected
     * pattern, and the work of finding them, grow exactly with the copies. Edges are computed when read.
     */
    public static Graph copies(String name, Graph block, int copies) {
        int blockNodes = block.nodes().size();
        int nodes = blockNodes * copies;
        List<Edge> edges = new AbstractList<>() {
            @Override
            public Edge get(int index) {
                Edge edge = block.edges().get(index / copies);
                long base = (long) (index % copies) * blockNodes;
                return new Edge((int) ((base + edge.source()) * SCATTER % nodes), (int)
                        ((base + edge.target()) * SCATTER % nodes));
            }

            @Override
            public int size() {
                return block.edges().size() * copies;
            }
        };
        return new Graph(name, Collections.nCopies(nodes, NODE), edges);
    }
}
