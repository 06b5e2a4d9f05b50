package wcoj.gremlin.script;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.host.Caller;

/**
 * A transaction's memory that refuses a large script a little early, to leave other transactions some of the pool that
 * all share. A script that took the last of it would make their queries fail for as long as it went on.
 *
 * <p>Neo4j does not say how much is left, so an empty transaction asks for the room and ends at once. The script's own
 * transaction cannot ask, for it would keep the room reserved.
 */
final class ConsiderateMemory implements QueryMemory {
    /** A script that holds less is not to blame for a full pool. */
    private static final long LARGE = 16 << 20;

    /** A script leaves this part of its own size to others, and asks again when it has grown by as much. */
    private static final int PARTS = 16;

    private final GraphDatabaseService database;
    private final QueryMemory memory;
    private long held;
    private long peak;
    private long granted = LARGE;

    ConsiderateMemory(GraphDatabaseService database, QueryMemory memory) {
        this.database = database;
        this.memory = memory;
    }

    @Override
    public void allocate(long bytes) {
        long wanted = held + bytes;
        if (wanted > granted) {
            try (Transaction probe = database.beginTx()) {
                Caller.of(probe).memory().allocate(wanted - peak + 2 * wanted / PARTS);
            }
            granted = wanted + wanted / PARTS;
        }
        memory.allocate(bytes);
        held = wanted;
        peak = Math.max(peak, held);
    }

    @Override
    public void release(long bytes) {
        memory.release(bytes);
        held -= bytes;
    }
}
