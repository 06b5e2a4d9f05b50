package wcoj.procedures.match;

import wcoj.core.memory.QueryMemory;

/** The memory of one stage, which it gives back all at once. */
public final class Held {
    /** What an entry of a hash table takes besides its key and value. */
    public static final int ENTRY_BYTES = 48;

    private final QueryMemory memory;
    private long bytes;

    public Held(QueryMemory memory) {
        this.memory = memory;
    }

    /** May throw Neo4j's error for a transaction over its limit. */
    public void add(long more) {
        memory.allocate(more);
        bytes += more;
    }

    public void release() {
        memory.release(bytes);
        bytes = 0;
    }
}
