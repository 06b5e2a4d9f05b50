package wcoj.mirror.host;

import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Notification;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.link.HostLinks;

/**
 * A Cypher query in the caller's transaction, with the caller's rights. If it fails, even to compile, it throws Neo4j's
 * own error, and Neo4j rolls the transaction back.
 */
@SuppressWarnings("removal") // Only Neo4j's older notifications have its status codes.
public abstract sealed class HostQuery implements AutoCloseable permits KernelQuery, PublicQuery {
    public static HostQuery start(GraphDatabaseService database, Caller caller, String text, MapValue parameters) {
        return caller instanceof KernelCaller kernel && HostLinks.holdFor("wcoj.mirror.host.KernelQuery")
                ? KernelQuery.execute(database, kernel, text, parameters)
                : PublicQuery.execute(caller, text, parameters);
    }

    public abstract List<String> columns();

    public final boolean isReadOnly() {
        return executionType().queryType() == QueryExecutionType.QueryType.READ_ONLY;
    }

    /**
     * Neo4j's notifications, each as one line with its status code and description. Those about unknown labels, types
     * and keys are there as soon as an {@code EXPLAIN} has started.
     */
    public final List<String> warnings() {
        try {
            return StreamSupport.stream(notifications().spliterator(), false)
                    .map(notification -> notification.getCode() + ": " + notification.getDescription())
                    .map(line -> line.replaceAll("\\R", " "))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (LinkageError removed) {
            return List.of();
        }
    }

    /** The next row, which is the caller's to keep, or null at the end. */
    public abstract AnyValue @Nullable [] next();

    @Override
    public abstract void close();

    abstract QueryExecutionType executionType();

    abstract Iterable<Notification> notifications();
}
