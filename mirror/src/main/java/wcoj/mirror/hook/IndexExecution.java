package wcoj.mirror.hook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.result.InternalExecutionResult;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.graphdb.GqlStatusObject;
import org.neo4j.graphdb.Notification;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.QueryStatistics;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.impl.query.QueryExecution;
import org.neo4j.kernel.impl.query.QuerySubscriber;
import org.neo4j.notifications.StandardGqlStatusObject;
import org.neo4j.values.AnyValue;
import wcoj.mirror.host.KernelCaller;

/**
 * Gives the accelerator's rows to the client. Neo4j's own execution never runs, but it is ended as this one ends, and so
 * frees the statement and writes the query log.
 */
@SuppressWarnings("removal") // The interface has Neo4j's older notifications.
final class IndexExecution implements QueryExecution {
    private static final int ROWS_PER_CHECK = 1024;

    /** GQL's classes in the order in which they are told: no data, warning, success, information. */
    private static final List<String> STATUS_ORDER = List.of("02", "01", "00", "03");

    private final PlainQuery query;
    private final InternalExecutionResult onHost;
    private final QuerySubscriber client;
    private final KernelCaller caller;
    private final @Nullable Population population;
    private Accelerator.@Nullable Answer answer;
    private Runnable leaveTransaction = () -> {};

    /** The row that the client gets next. It is found ahead, since the client asks whether there is one. */
    private AnyValue @Nullable [] ahead;

    private long served;
    private boolean exhausted;
    private boolean stopped;
    private @Nullable ExecutionPlanDescription profile;

    private IndexExecution(PlainQuery query, QuerySubscriber client, boolean populate) {
        this.query = query;
        this.onHost = (InternalExecutionResult) query.onHost;
        this.client = client;
        caller = KernelCaller.of(query.transaction());
        population = populate ? new Population(caller) : null;
    }

    /** An execution that has its first row, or else Neo4j's own, untouched. */
    static QueryExecution orHosts(
            PlainQuery query, Accelerator.Handler handler, QuerySubscriber client, boolean populate) {
        IndexExecution own = new IndexExecution(query, client, populate);
        try {
            return own.start(handler) ? own : query.onHost;
        } catch (RuntimeException | Error fault) {
            InternalTransaction transaction = query.context.transaction();
            if (transaction.isOpen() && transaction.terminationReason().isPresent()) {
                own.fail(fault);
                return own;
            }
            own.releaseAfter(fault);
            handler.failed(fault);
            return query.onHost;
        }
    }

    private boolean start(Accelerator.Handler handler) {
        answer = handler.answer(query);
        if (answer == null) {
            return false;
        }
        leaveTransaction = caller.closeWithTransaction(answer);
        advance();
        return true;
    }

    private void advance() {
        Accelerator.Answer rows = Objects.requireNonNull(answer);
        ahead = rows.next();
        if (ahead == null) {
            profile = onHost.executionType().isProfiled() ? rows.plan() : null;
            exhausted = true;
            release();
        }
    }

    @Override
    public void request(long rows) {
        if (stopped) {
            return;
        }
        try {
            // The client may cancel from inside its callback.
            for (long sent = 0; sent < rows && ahead != null; sent++) {
                if (sent % ROWS_PER_CHECK == 0) {
                    caller.checkCancelled();
                }
                send(ahead);
                if (stopped) {
                    return;
                }
                advance();
            }
            if (exhausted) {
                client.onResultCompleted(QueryStatistics.EMPTY);
            }
        } catch (Exception | Error failure) {
            fail(failure);
        }
    }

    private void send(AnyValue[] row) throws Exception {
        served++;
        client.onRecord();
        for (int column = 0; column < row.length; column++) {
            client.onField(column, population == null ? row[column] : population.of(row[column]));
        }
        client.onRecordCompleted();
    }

    @Override
    public boolean await() {
        if (exhausted && !stopped) {
            stopped = true;
            onHost.close();
        }
        return !stopped;
    }

    @Override
    public void cancel() {
        stopped = true;
        try {
            release();
        } finally {
            onHost.cancel();
        }
    }

    private void fail(Throwable failure) {
        stopped = true;
        releaseAfter(failure);
        QuerySubscriber.safelyOnError(client, failure);
        // Neo4j hands the kernel's part of a closed transaction to another, which must not be terminated.
        if (query.context.transaction().isOpen()) {
            onHost.close(new org.neo4j.cypher.internal.result.Error(failure));
        }
    }

    private void releaseAfter(Throwable failure) {
        try {
            release();
        } catch (RuntimeException more) {
            failure.addSuppressed(more);
        }
    }

    private void release() {
        Accelerator.Answer open = answer;
        answer = null;
        if (open != null && query.context.transaction().isOpen()) {
            leaveTransaction.run();
            open.close();
        }
    }

    @Override
    public void awaitCleanup() {
        onHost.awaitCleanup();
    }

    @Override
    public boolean executionMetadataAvailable() {
        return exhausted || onHost.executionMetadataAvailable();
    }

    @Override
    public QueryExecutionType executionType() {
        return onHost.executionType();
    }

    @Override
    public ExecutionPlanDescription executionPlanDescription() {
        return profile != null ? profile : onHost.executionPlanDescription();
    }

    @Override
    public Iterable<Notification> getNotifications() {
        List<Notification> all = new ArrayList<>();
        onHost.getNotifications().forEach(all::add);
        query.noticed.forEach(status -> all.add((Notification) status));
        return all;
    }

    @Override
    public Iterable<GqlStatusObject> getGqlStatusObjects() {
        List<GqlStatusObject> all = new ArrayList<>();
        onHost.getGqlStatusObjects().forEach(all::add);
        all.addAll(query.noticed);
        if ((served > 0 || exhausted) && all.remove(StandardGqlStatusObject.UNKNOWN_NO_DATA)) {
            all.add(served > 0 ? StandardGqlStatusObject.SUCCESS : StandardGqlStatusObject.NO_DATA);
        }
        all.sort(Comparator.comparingInt(
                status -> STATUS_ORDER.indexOf(status.gqlStatus().substring(0, 2))));
        return all;
    }

    @Override
    public String[] fieldNames() {
        return onHost.fieldNames();
    }
}
