package wcoj.mirror.replica;

/**
 * The mirror against the store, counted in nodes, labels on nodes and relationships.
 *
 * @param missing in the store, but not in the mirror
 * @param extra in the mirror, but not in the store
 */
public record Verification(boolean consistent, long missing, long extra) {}
