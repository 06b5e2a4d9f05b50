package wcoj.core.pattern;

/** The edges of some types as pairs of nodes, read from one end: what a trie holds. */
public record Relation(Types types, Way way) {
    /** Which end of an edge comes first. */
    public enum Way {
        OUT,
        IN,
        /** Each end in turn; a self-loop once. */
        EITHER,
        /** Each end in turn; a self-loop twice. */
        BOTH
    }

    /** The relation that leads along {@code edge} from its end {@code from}. */
    public static Relation of(Edge edge, int from) {
        Way way = switch (edge.orientation()) {
            case DIRECTED -> from == edge.source() ? Way.OUT : Way.IN;
            case UNDIRECTED -> Way.EITHER;
            case BOTH_WAYS -> Way.BOTH;
        };
        return new Relation(edge.types(), way);
    }

    public boolean isDirected() {
        return way == Way.OUT || way == Way.IN;
    }

    public Relation reversed() {
        return isDirected() ? new Relation(types, way == Way.OUT ? Way.IN : Way.OUT) : this;
    }
}
