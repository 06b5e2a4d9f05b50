package wcoj.gremlin.neo4j;

import org.neo4j.graphdb.Transaction;
import wcoj.mirror.host.Caller;

/** A transaction of Neo4j's, and what the graph has to remember about it. For one thread. */
public final class Session {
    final Transaction transaction;
    final Caller caller;

    /** Neo4j's scan of all relationships loses its place among the transaction's own if those change meanwhile. */
    boolean hasAddedEdges;

    public Session(Transaction transaction) {
        this.transaction = transaction;
        this.caller = Caller.of(transaction);
    }
}
