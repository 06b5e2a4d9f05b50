package wcoj.procedures.call;

/** How a caller's text is to be read. */
public enum Form {
    /** A pattern, for its rows. */
    MATCH,
    /** A pattern, for the number of its rows. */
    COUNT,
    QUERY,
    /** {@link #MATCH} or {@link #QUERY}, whichever it looks like. */
    EITHER
}
