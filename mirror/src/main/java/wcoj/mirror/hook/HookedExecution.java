package wcoj.mirror.hook;

import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.result.InternalExecutionResult;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.GqlStatusObject;
import org.neo4j.graphdb.Notification;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.kernel.impl.query.QueryExecution;
import org.neo4j.kernel.impl.query.QuerySubscriber;

/**
 * Passes everything on to Neo4j's execution of a query, and times it. Neo4j does no work for a read until rows are
 * requested. At that moment the accelerator may take over, if it gets as far as its first row.
 */
@SuppressWarnings("removal") // The interface has Neo4j's older notifications.
final class HookedExecution implements QueryExecution {
    private final PlainQuery query;
    private final Accelerator.Handler handler;
    private final QuerySubscriber client;
    private final boolean populate;

    /** An embedded client asks for these with each row. */
    private final String[] columns;

    private QueryExecution current;
    private boolean undecided;
    private @Nullable ExecutionPlanDescription explanation;
    private final long startedAt;
    private boolean ended;

    HookedExecution(
            PlainQuery query, Accelerator.Handler handler, QuerySubscriber client, boolean populate, long start) {
        this.query = query;
        this.handler = handler;
        this.client = client;
        this.populate = populate;
        current = query.onHost;
        columns = current.fieldNames();

        if (handler.wants(query)) {
            if (query.type().isExplained()) {
                explain();
            } else {
                undecided = query.onHost instanceof InternalExecutionResult started && !started.isClosed();
            }
        }
        startedAt = System.nanoTime();
        handler.started(query, startedAt - start);
    }

    /** Neo4j has closed the context of an {@code EXPLAIN} already. */
    private void explain() {
        query.context.getOrBeginNewIfClosed();
        try (Accelerator.Answer answer = handler.answer(query)) {
            explanation = answer == null ? null : answer.plan();
        } catch (RuntimeException | Error fault) {
            handler.failed(fault);
        } finally {
            query.context.close();
        }
    }

    @Override
    public void request(long rows) throws Exception {
        if (undecided) {
            undecided = false;
            current = IndexExecution.orHosts(query, handler, client, populate);
        }
        current.request(rows);
    }

    @Override
    public boolean await() throws Exception {
        boolean more = current.await();
        if (!more) {
            end();
        }
        return more;
    }

    @Override
    public void cancel() {
        undecided = false;
        current.cancel();
        end();
    }

    private void end() {
        if (!ended) {
            ended = true;
            try {
                handler.ended(query, System.nanoTime() - startedAt);
            } catch (RuntimeException unexpected) {
                // A query that has run must not fail over its statistics.
            }
        }
    }

    @Override
    public void awaitCleanup() {
        current.awaitCleanup();
    }

    @Override
    public boolean executionMetadataAvailable() {
        return current.executionMetadataAvailable();
    }

    @Override
    public QueryExecutionType executionType() {
        return current.executionType();
    }

    @Override
    public ExecutionPlanDescription executionPlanDescription() {
        return explanation != null ? explanation : current.executionPlanDescription();
    }

    @Override
    public Iterable<Notification> getNotifications() {
        return current.getNotifications();
    }

    @Override
    public Iterable<GqlStatusObject> getGqlStatusObjects() {
        return current.getGqlStatusObjects();
    }

    @Override
    public String[] fieldNames() {
        return columns;
    }
}
