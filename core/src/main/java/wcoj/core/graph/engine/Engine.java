package wcoj.core.graph.engine;

/** What a join runs on. */
public enum Engine {
    /**
     * Cached arrays, or LOUDS tries if those do not fit, or the Ring if neither fits or the query is too small to pay
     * for decoding.
     */
    AUTO,
    /** Arrays that are decoded from the Ring and cached. */
    TRIE,
    /** The same cache as packed LOUDS tries. */
    LOUDS,
    /** Hash tables that are decoded for one query, in its own memory. */
    HASH,
    /** Cached quadtrees find the nodes, and what {@link #AUTO} chooses finds the edges between them. */
    QDAG,
    /** The Ring and the differential index themselves. */
    RING
}
