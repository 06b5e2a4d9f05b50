package wcoj.core.store.index;

/** Which way an edge is read: from its source ({@code OUT}) or from its target ({@code IN}). */
public enum Direction {
    OUT,
    IN
}
