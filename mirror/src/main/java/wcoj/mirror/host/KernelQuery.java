package wcoj.mirror.host;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.GqlStatusObject;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Notification;
import org.neo4j.graphdb.QueryExecutionType;
import org.neo4j.graphdb.QueryStatistics;
import org.neo4j.kernel.GraphDatabaseQueryService;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.impl.factory.KernelTransactionFactory;
import org.neo4j.kernel.impl.query.Neo4jTransactionalContextFactory;
import org.neo4j.kernel.impl.query.QueryExecution;
import org.neo4j.kernel.impl.query.QueryExecutionConfiguration;
import org.neo4j.kernel.impl.query.QueryExecutionEngine;
import org.neo4j.kernel.impl.query.QueryExecutionKernelException;
import org.neo4j.kernel.impl.query.QuerySubscriber;
import org.neo4j.kernel.impl.query.TransactionalContext;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;

/**
 * A query that goes to Neo4j's execution engine. Unlike {@code Transaction.execute} it hands over Neo4j's own values,
 * and spares a hash map and two conversions for each row.
 */
public final class KernelQuery extends HostQuery {
    /** Batches double up to this size, so that no more rows are found in vain than are used. */
    private static final int LARGEST_BATCH = 128;

    private final QueryExecution execution;
    private final Rows rows;
    private Runnable beforeClose = () -> {};
    private int batch = 1;
    private boolean more = true;

    private KernelQuery(QueryExecution execution, Rows rows) {
        this.execution = execution;
        this.rows = rows;
    }

    static HostQuery execute(GraphDatabaseService database, KernelCaller caller, String text, MapValue parameters) {
        DependencyResolver components = ((GraphDatabaseAPI) database).getDependencyResolver();
        InternalTransaction transaction = caller.kernel().internalTransaction();
        TransactionalContext context = Neo4jTransactionalContextFactory.create(
                        () -> components.resolveDependency(GraphDatabaseQueryService.class),
                        components.resolveDependency(KernelTransactionFactory.class),
                        TransactionalContext.DatabaseMode.SINGLE)
                .newContext(transaction, text, parameters, QueryExecutionConfiguration.DEFAULT_CONFIG);
        Rows rows = new Rows();
        try {
            QueryExecution execution = components
                    .resolveDependency(QueryExecutionEngine.class)
                    .executeQuery(text, parameters, context, false, rows);
            rows.throwIfFailed();
            return new KernelQuery(execution, rows);
        } catch (QueryExecutionKernelException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e.asUserException();
        }
    }

    /**
     * For the hook, which starts queries in a way of its own.
     *
     * @param noticed is told at the end of each notification that came while the query ran
     */
    @SuppressWarnings("removal") // Only the older notifications stand in the order in which they came.
    public static HostQuery execute(
            Function<QuerySubscriber, QueryExecution> engine, Consumer<GqlStatusObject> noticed) {
        Rows rows = new Rows();
        QueryExecution execution = engine.apply(rows);
        rows.throwIfFailed();
        KernelQuery query = new KernelQuery(execution, rows);
        long ofPlanning = streamOf(execution.getNotifications()).count();
        query.beforeClose = () -> streamOf(execution.getNotifications())
                .skip(ofPlanning)
                .forEach(notification -> noticed.accept((GqlStatusObject) notification));
        return query;
    }

    /** Whether the rows go to one of these. */
    public static boolean isOurs(QuerySubscriber subscriber) {
        return subscriber instanceof Rows;
    }

    @Override
    public List<String> columns() {
        return List.of(execution.fieldNames());
    }

    @Override
    QueryExecutionType executionType() {
        return execution.executionType();
    }

    @Override
    @SuppressWarnings("removal")
    Iterable<Notification> notifications() {
        return execution.getNotifications();
    }

    @Override
    public AnyValue @Nullable [] next() {
        while (more && rows.complete.isEmpty()) {
            more = false;
            try {
                execution.request(batch);
                rows.throwIfFailed();
                more = execution.await();
            } catch (Exception e) {
                throw unchecked(e);
            }
            batch = Math.min(2 * batch, LARGEST_BATCH);
        }
        return rows.complete.poll();
    }

    @Override
    public void close() {
        more = false;
        try {
            beforeClose.run();
        } finally {
            execution.cancel();
        }
    }

    private static <T> Stream<T> streamOf(Iterable<T> items) {
        return StreamSupport.stream(items.spliterator(), false);
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException own ? own : new IllegalStateException(failure);
    }

    /** Not an adapter, which would silently swallow the calls to a method whose signature has changed. */
    private static final class Rows implements QuerySubscriber {
        final Queue<AnyValue[]> complete = new ArrayDeque<>();
        private AnyValue[] row = {};
        private @Nullable Throwable failure;

        @Override
        public void onResult(int columns) {
            row = new AnyValue[columns];
        }

        @Override
        public void onRecord() {}

        @Override
        public void onResultCompleted(QueryStatistics statistics) {}

        @Override
        public void onField(int column, AnyValue value) {
            row[column] = value;
        }

        @Override
        public void onRecordCompleted() {
            complete.add(row);
            row = new AnyValue[row.length];
        }

        @Override
        public void onError(Throwable error) {
            if (failure == null) {
                failure = error;
            }
        }

        void throwIfFailed() {
            if (failure != null) {
                throw unchecked(failure);
            }
        }
    }
}
