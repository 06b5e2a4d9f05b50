package wcoj.core.graph.intersect;

/**
 * The ways in which two sets of nodes meet. A {@link Meter} hears which ran, so that a test can show it reached each.
 */
public enum Kernel {
    MERGE,
    GALLOP,
    PROBE,
    /** The dense head of a list, and marks. */
    AND_OF_HEADS,
    /** Rows of bits in a renumbered neighbourhood. */
    AND_OF_ROWS
}
