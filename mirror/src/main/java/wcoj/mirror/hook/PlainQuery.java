package wcoj.mirror.hook;

import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.GqlStatusObject;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.query.QueryExecution;
import org.neo4j.kernel.impl.query.TransactionalContext;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.HostQuery;
import wcoj.mirror.host.KernelQuery;

/** A client's query that Neo4j has compiled and started. For the client's thread only. */
public final class PlainQuery {
    final TransactionalContext context;
    final QueryExecution onHost;

    /** What Neo4j has noticed while it ran parts of the query, such as a null in an aggregate. Each status comes once. */
    final List<GqlStatusObject> noticed = new ArrayList<>();

    private final HookedEngine engine;
    private final String text;
    private final MapValue parameters;

    PlainQuery(
            HookedEngine engine,
            String text,
            MapValue parameters,
            TransactionalContext context,
            QueryExecution onHost) {
        this.engine = engine;
        this.text = text;
        this.parameters = parameters;
        this.context = context;
        this.onHost = onHost;
    }

    public String text() {
        return text;
    }

    /** The text as Neo4j's logs show it, without the secrets that Neo4j knows of. */
    public String loggedText() {
        return context.executingQuery().snapshot().obfuscatedQueryText().orElse("");
    }

    public MapValue parameters() {
        return parameters;
    }

    public Transaction transaction() {
        return context.transaction();
    }

    public List<String> columns() {
        return List.of(onHost.fieldNames());
    }

    public QueryExecutionType type() {
        return onHost.executionType();
    }

    /** Whether the procedure exists, and the client may call it. */
    public boolean mayCall(String procedure) {
        int[] ids = engine.idsOf(procedure);
        return ids.length == 1
                && context.securityContext()
                        .mode()
                        .allowsExecuteProcedure(ids[0])
                        .allowsAccess();
    }

    /**
     * Starts a text as a part of this query. The part shows in no log and no listing, and an error while it runs leaves
     * the transaction open.
     */
    public HostQuery start(String part) {
        return KernelQuery.execute(rows -> engine.startPart(part, parameters, context, rows), this::notice);
    }

    private void notice(GqlStatusObject status) {
        if (noticed.stream().noneMatch(known -> known.gqlStatus().equals(status.gqlStatus()))) {
            noticed.add(status);
        }
    }
}
