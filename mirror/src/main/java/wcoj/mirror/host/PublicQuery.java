package wcoj.mirror.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Notification;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.Result;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;

/** A query that goes through {@code Transaction.execute}, for a release whose kernel has changed. */
final class PublicQuery extends HostQuery {
    private final Caller caller;
    private final Result result;
    private boolean closed;

    private PublicQuery(Caller caller, Result result) {
        this.caller = caller;
        this.result = result;
    }

    static HostQuery execute(Caller caller, String text, MapValue parameters) {
        Map<String, Object> values = new HashMap<>();
        parameters.keySet().forEach(name -> values.put(name, parameters.get(name)));
        try {
            return new PublicQuery(caller, caller.transaction().execute(text, values));
        } catch (QueryExecutionException e) {
            throw unwrap(e);
        }
    }

    @Override
    public List<String> columns() {
        return result.columns();
    }

    @Override
    public AnyValue @Nullable [] next() {
        try {
            if (closed || !result.hasNext()) {
                return null;
            }
            Map<String, Object> row = result.next();
            return columns().stream().map(row::get).map(caller::toValue).toArray(AnyValue[]::new);
        } catch (QueryExecutionException e) {
            throw unwrap(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        result.close();
    }

    @Override
    QueryExecutionType executionType() {
        return result.getQueryExecutionType();
    }

    @Override
    @SuppressWarnings("removal")
    Iterable<Notification> notifications() {
        return result.getNotifications();
    }

    /** A procedure keeps the status code of Cypher's own error, but not of the wrappers around it. */
    private static RuntimeException unwrap(QueryExecutionException wrapper) {
        for (Throwable cause = wrapper.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof RuntimeException own) {
                return own;
            }
        }
        return wrapper;
    }
}
