package wcoj.core.graph.join;

/** One thread's part of a search, which rests between batches of rows and may then move to another thread. */
public interface BatchSource<B> {
    /** Finds up to {@code capacity} rows, in about so many steps of its meter. */
    B fill(int capacity, long steps);

    boolean isDone();

    /** The steps so far. */
    long steps();
}
