package wcoj.core.graph.engine;

import java.util.stream.IntStream;
import wcoj.core.graph.plan.VariableSet;
import wcoj.core.pattern.Variables;

/** Where the wanted variables lie in a row of host ids: the nodes, and then the edges. */
final class RowSchema {
    private final Variables wanted;
    private final int[] nodes;
    private final int[] edges;

    RowSchema(Variables wanted) {
        this.wanted = wanted;
        nodes = VariableSet.of(wanted.nodes());
        edges = IntStream.range(0, Long.SIZE - Long.numberOfLeadingZeros(wanted.edges()))
                .filter(wanted::hasEdge)
                .toArray();
    }

    int width() {
        return nodes.length + edges.length;
    }

    int ofNode(int variable) {
        if (!wanted.hasNode(variable)) {
            throw new IllegalArgumentException("Node variable " + variable + " was not asked for");
        }
        return Integer.bitCount(wanted.nodes() & ((1 << variable) - 1));
    }

    int ofEdge(int variable) {
        if (!wanted.hasEdge(variable)) {
            throw new IllegalArgumentException("Edge variable " + variable + " was not asked for");
        }
        return nodes.length + Long.bitCount(wanted.edges() & ((1L << variable) - 1));
    }

    void write(int[] nodeIds, int[] edgeIds, int[] into, int offset) {
        for (int i = 0; i < nodes.length; i++) {
            into[offset + i] = nodeIds[nodes[i]];
        }
        for (int i = 0; i < edges.length; i++) {
            into[offset + nodes.length + i] = edgeIds[edges[i]];
        }
    }
}
