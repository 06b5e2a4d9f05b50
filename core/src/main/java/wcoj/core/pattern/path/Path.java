package wcoj.core.pattern.path;

/** A match of a {@link PathPattern}, or the beginning of one. It is valid only until its search goes on. */
public interface Path {
    /** The number of edges. */
    int length();

    /** For a position from 0 to {@link #length}. */
    int node(int position);

    /** The edge between the nodes at this position and the next. */
    int edge(int position);

    /** The position of a junction that the path has reached. */
    int junction(int index);
}
