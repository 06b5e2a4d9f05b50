package wcoj.procedures.host;

import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.VirtualPathValue;
import wcoj.core.memory.QueryMemory;

/** What one operator has charged to the transaction's memory, and gives back all at once. */
public final class Charge {
    /** What an entry of a hash table takes besides its key and value. */
    public static final int ENTRY_BYTES = 48;

    private final QueryMemory memory;
    private long bytes;

    public Charge(QueryMemory memory) {
        this.memory = memory;
    }

    /** About what a value takes on the heap. Neo4j's own estimate leaves out the ids of a path. */
    public static long bytesOf(AnyValue value) {
        return value.estimatedHeapUsage()
                + (value instanceof VirtualPathValue path ? 2L * Long.BYTES * (path.size() + 3) : 0);
    }

    /** May throw Neo4j's error for a transaction over its limit. */
    public void add(long more) {
        memory.allocate(more);
        bytes += more;
    }

    public long bytes() {
        return bytes;
    }

    public void release(long some) {
        memory.release(some);
        bytes -= some;
    }

    public void release() {
        memory.release(bytes);
        bytes = 0;
    }
}
