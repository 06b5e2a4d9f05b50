package wcoj.mirror;

import java.time.Duration;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import wcoj.mirror.feed.Feed;
import wcoj.mirror.host.Estimate;
import wcoj.mirror.replica.Verification;
import wcoj.mirror.view.Access;

/**
 * The mirror of one database. Thread-safe. Whatever goes wrong in it, commits go on and {@link #view} says that Neo4j
 * has to answer. A caller whose rights hide any part of the graph gets no view and no figure.
 */
public sealed interface Mirror permits LiveMirror, NoMirror {
    /** How long a query that Neo4j could answer as well waits for commits that are on their way. */
    Duration PATIENCE = Duration.ofMillis(250);

    /**
     * The mirror that the plugin keeps of a running database. An embedded database without the plugin gets one now,
     * which stops with it. Cheap enough to ask for each query.
     */
    static Mirror of(GraphDatabaseService database) {
        return Mirrors.of(database);
    }

    /** Cheap enough to ask for each query. Never waits for a build, and only briefly for commits. */
    default Access view(Transaction transaction) {
        return view(transaction, PATIENCE);
    }

    /** For a query that would rather wait longer for a large commit than have Neo4j answer. */
    Access view(Transaction transaction, Duration patience);

    /**
     * Returns when the mirror is ready and current.
     *
     * @throws IllegalStateException with the reason, after the timeout or as soon as waiting is pointless
     */
    void await(Duration timeout);

    /** The same, and stops when the transaction is cancelled. */
    void await(Transaction transaction, Duration timeout);

    Status status(Transaction transaction);

    Estimate estimate(Transaction transaction);

    /** Compares the mirror with the store. One that differs steps aside and is built again. */
    Verification verify(Transaction transaction);

    /**
     * Drops the mirror and its caches at once, and builds it again in the background.
     *
     * @throws IllegalStateException if the caller is no administrator, and the back-off has not passed
     */
    void rebuild(Transaction transaction);

    /**
     * For the one reader that follows each commit apart.
     *
     * @throws IllegalStateException if the database is not mirrored
     */
    Feed feed();

    /** The same, and throws unless the caller may read the whole graph. */
    Feed feed(Transaction transaction);

    void countIndexQuery();

    void countHostQuery();
}
