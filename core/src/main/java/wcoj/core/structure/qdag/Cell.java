package wcoj.core.structure.qdag;

import wcoj.core.memory.Footprint;

/** A cube of the grid of one {@link Circuit}: all that differs between the nodes of a lazy qdag. */
final class Cell {
    /** The lowest value of each attribute. */
    final int[] corner;

    /** The node that each operand has here, or {@link Quadtree#NONE}. */
    final int[] nodes;

    /** A side is 2<sup>levels</sup> long, so this is 0 for a point. */
    int levels;

    /** Whether the formula is known to hold everywhere in it. */
    boolean full;

    double priority;

    Cell(int attributes, int operands) {
        corner = new int[attributes];
        nodes = new int[operands];
    }

    /** With its share of the list or queue that holds it. */
    long bytes() {
        return Footprint.object(21)
                + Footprint.array(corner.length, Integer.BYTES)
                + Footprint.array(nodes.length, Integer.BYTES)
                + 2 * Footprint.REFERENCE;
    }
}
