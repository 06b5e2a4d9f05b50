package wcoj.core.pattern.path;

/** The distinct ends of a search's paths, from before the first. For one thread; closing it stops the workers. */
public interface EndsCursor extends AutoCloseable {
    boolean next();

    /** Defined only if it was asked for, as is {@link #end}. */
    int start();

    int end();

    /** The number of paths, if they were counted, and else 1. */
    long weight();

    @Override
    void close();
}
