package wcoj.core.pattern.path;

/** The paths of a search, from before the first. For one thread; closing it stops the workers. */
public interface PathCursor extends AutoCloseable {
    boolean next();

    Path path();

    @Override
    void close();
}
