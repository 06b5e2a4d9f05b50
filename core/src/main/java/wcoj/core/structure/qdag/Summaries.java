package wcoj.core.structure.qdag;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * A number for the leaves under each node of a tree, of which the latest are remembered. An extended qdag shows the
 * same node in many cells, and finding its leaves costs more than all else that is done for a cell.
 */
final class Summaries {
    private static final int SLOTS = 1 << 10;

    private final StoredOperand operand;
    private final LongToDoubleFunction ofLeaves;
    private final int[] nodes = new int[SLOTS];
    private final double[] values = new double[SLOTS];

    /** {@code ofLeaves} takes a {@linkplain Quadtree#range range}. */
    Summaries(StoredOperand operand, LongToDoubleFunction ofLeaves) {
        this.operand = operand;
        this.ofLeaves = ofLeaves;
        Arrays.fill(nodes, Quadtree.NONE);
    }

    double of(int node, int levels) {
        int slot = node & (SLOTS - 1);
        if (nodes[slot] != node) {
            nodes[slot] = node;
            values[slot] = ofLeaves.applyAsDouble(operand.leaves(node, levels));
        }
        return values[slot];
    }
}
