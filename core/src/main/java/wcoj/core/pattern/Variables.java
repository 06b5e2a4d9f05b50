package wcoj.core.pattern;

/** A set of a pattern's variables: bit i of {@code nodes} stands for node variable i, and so for {@code edges}. */
public record Variables(int nodes, long edges) {
    public static final Variables NONE = new Variables(0, 0);

    public static Variables node(int node) {
        return new Variables(1 << node, 0);
    }

    public static Variables edge(int edge) {
        return new Variables(0, 1L << edge);
    }

    /** The first {@code nodes} node variables and the first {@code edges} edge variables. */
    public static Variables first(int nodes, int edges) {
        return new Variables((int) ((1L << nodes) - 1), edges == Long.SIZE ? -1 : (1L << edges) - 1);
    }

    public boolean hasNode(int node) {
        return (nodes >>> node & 1) != 0;
    }

    public boolean hasEdge(int edge) {
        return (edges >>> edge & 1) != 0;
    }

    public boolean containsAll(Variables other) {
        return (other.nodes & ~nodes) == 0 && (other.edges & ~edges) == 0;
    }

    public Variables plus(Variables other) {
        return new Variables(nodes | other.nodes, edges | other.edges);
    }

    public Variables within(Variables other) {
        return new Variables(nodes & other.nodes, edges & other.edges);
    }
}
