package wcoj.core.pattern.path;

/** A path pattern on a snapshot. Nothing is searched until a result is asked for. For one thread. */
public interface PathSearch {
    /** The ways to search. */
    enum Method {
        DEPTH_FIRST,
        BREADTH_FIRST,
        COMPONENTS,
        SHORTEST_FIRST,
        TIME_ORDER,
        BUNDLES
    }

    /** What is asked of a search, for {@link #method}. */
    enum Goal {
        ALL,
        SHORTEST,
        ENDS,
        COUNTS
    }

    /** Every match, as it is found. */
    PathCursor all();

    /**
     * For each start and end, the {@code k} shortest matches, or with {@code groups} all matches of the {@code k}
     * smallest lengths.
     */
    PathCursor shortest(long k, boolean groups);

    /** Each distinct combination of the wanted ends that some match has. With neither, one row if there is a match. */
    EndsCursor ends(boolean start, boolean end);

    /** The same, each with its number of matches. Throws core's error for a count that does not fit in 64 bits. */
    EndsCursor counts(boolean start, boolean end);

    /** How the goal would be reached. It runs no search. */
    Method method(Goal goal);
}
