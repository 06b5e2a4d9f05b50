package wcoj.core.memory;

/** A query's working memory, which the host counts against the caller's transaction. */
public interface QueryMemory {
    QueryMemory UNTRACKED = new QueryMemory() {
        @Override
        public void allocate(long bytes) {}

        @Override
        public void release(long bytes) {}
    };

    /** Call it before allocating. May throw the host's own error. */
    void allocate(long bytes);

    void release(long bytes);
}
