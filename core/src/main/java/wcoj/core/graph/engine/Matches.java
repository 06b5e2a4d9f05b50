package wcoj.core.graph.engine;

/** A cursor over the rows of a join, which starts before the first. For one thread; closing it stops the workers. */
public interface Matches extends AutoCloseable {
    boolean next();

    /** The host's id of the node of a variable that was asked for. */
    int node(int variable);

    /** The host's id of the edge of a variable that was asked for. */
    int edge(int variable);

    /** How many matches the row stands for, at least 1. A number past 64 bits reads as {@link Long#MAX_VALUE}. */
    long weight();

    @Override
    void close();
}
