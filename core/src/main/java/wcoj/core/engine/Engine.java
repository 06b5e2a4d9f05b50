package wcoj.core.engine;

/** What a join runs on. */
public enum Engine {
    /** Cached tries, unless the query is too small to pay for decoding them or they do not fit. */
    AUTO,
    /** Arrays that are decoded from the Ring and cached. */
    TRIE,
    /** The Ring and the differential index themselves. */
    RING
}
