package wcoj.core.pattern;

/**
 * An edge variable between two node variables, which may be the same one.
 *
 * @param name shown in plans, and otherwise unused
 * @param scope edge variables of one scope take different edges, as in one clause of Cypher; those of
 *     {@link #REPEATABLE} are free
 */
public record Edge(String name, int source, int target, Orientation orientation, Types types, int scope) {
    public static final int REPEATABLE = -1;

    /** How a stored edge may lie on the variable. */
    public enum Orientation {
        /** From source to target. */
        DIRECTED,
        /** Either way. A self-loop matches once, as in Cypher. */
        UNDIRECTED,
        /** One way plus the other. A self-loop matches twice, as in Gremlin's {@code both()}. */
        BOTH_WAYS
    }

    public boolean isLoop() {
        return source == target;
    }

    /** The set of its one or two node variables. */
    public int ends() {
        return 1 << source | 1 << target;
    }

    /** The end opposite to {@code node}. */
    public int other(int node) {
        return node == source ? target : source;
    }
}
