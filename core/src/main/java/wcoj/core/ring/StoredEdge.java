package wcoj.core.ring;

/** An edge with the host's ids. */
public record StoredEdge(int id, int source, int type, int target) {}
