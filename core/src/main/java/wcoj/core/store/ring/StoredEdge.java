package wcoj.core.store.ring;

/** An edge with the host's ids. */
public record StoredEdge(int id, int source, int type, int target) {}
