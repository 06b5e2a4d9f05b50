package wcoj.core.structure.qdag;

/** How a {@link Quadtree} lies in memory. */
public enum Form {
    /** Level by level. The smaller form; the points under a node are found in O(height). */
    LOUDS,
    /** Depth first, with parentheses. The points under a node are found by one search of those. */
    DFUDS
}
