package wcoj.core.graph.join;

/**
 * Decides in which order a {@link Search} tries its choices, and which it skips. The search's checks stay as they are,
 * so a guide need not know the rules of a match. One guide serves one search, which shares its work with no other.
 */
public abstract class Guide {
    /** The step that the search runs in place of the planned one. Called for each stage in turn. */
    abstract Step replace(int stage, Step step);
}
