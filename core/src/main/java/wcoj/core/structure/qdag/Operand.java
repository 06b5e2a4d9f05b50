package wcoj.core.structure.qdag;

/**
 * A tree at a leaf of a formula, in its own attributes. Its methods take a node other than {@link Quadtree#NONE}, and
 * how many levels that is above the points.
 */
interface Operand {
    int root();

    /** The quadrants that may hold a point. Exact one level above the points. */
    long some(int node, int levels, int word);

    /** Quadrants that are known to have no gap. Asked only two levels or more above the points. */
    long all(int node, int levels, int word);

    int child(int node, int levels, int quadrant);
}
