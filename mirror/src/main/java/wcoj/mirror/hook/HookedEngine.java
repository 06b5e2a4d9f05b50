package wcoj.mirror.hook;

import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.javacompat.ExecutionEngine;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.api.procedure.ProcedureView;
import org.neo4j.kernel.impl.query.QueryExecution;
import org.neo4j.kernel.impl.query.QueryExecutionKernelException;
import org.neo4j.kernel.impl.query.QueryExecutionMonitor;
import org.neo4j.kernel.impl.query.QuerySubscriber;
import org.neo4j.kernel.impl.query.TransactionalContext;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.host.KernelQuery;

/** Stands in for a database's Cypher engine, and shares its compiler and caches. Neo4j asks for this very superclass. */
final class HookedEngine extends ExecutionEngine {
    private final Accelerator accelerator;
    private final GlobalProcedures procedures;
    private volatile @Nullable LookUp lastLookUp;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record LookUp(ProcedureView view, String name, int[] ids) {}

    HookedEngine(ExecutionEngine original, Accelerator accelerator, GlobalProcedures procedures) {
        cypherExecutionEngine = original.getCypherExecutionEngine();
        this.accelerator = accelerator;
        this.procedures = procedures;
    }

    @Override
    public QueryExecution executeQuery(
            String text, MapValue parameters, TransactionalContext context, boolean populate, QuerySubscriber client)
            throws QueryExecutionKernelException {
        long start = System.nanoTime();
        QueryExecution onHost = super.executeQuery(text, parameters, context, populate, client);
        return intercept(new PlainQuery(this, text, parameters, context, onHost), populate, client, start);
    }

    @Override
    public QueryExecution executeQuery(
            String text,
            MapValue parameters,
            TransactionalContext context,
            boolean populate,
            QuerySubscriber client,
            QueryExecutionMonitor monitor)
            throws QueryExecutionKernelException {
        long start = System.nanoTime();
        QueryExecution onHost = super.executeQuery(text, parameters, context, populate, client, monitor);
        return intercept(new PlainQuery(this, text, parameters, context, onHost), populate, client, start);
    }

    private QueryExecution intercept(PlainQuery query, boolean populate, QuerySubscriber client, long start) {
        if (KernelQuery.isOurs(client)) {
            return query.onHost;
        }
        try {
            return new HookedExecution(query, accelerator.handlerOf(query), client, populate, start);
        } catch (RuntimeException | LinkageError unexpected) {
            return query.onHost;
        }
    }

    QueryExecution startPart(String text, MapValue parameters, TransactionalContext context, QuerySubscriber rows) {
        return cypherExecutionEngine.executeSubquery(
                text, parameters, context, false, false, false, rows, QueryExecutionMonitor.NO_OP);
    }

    int[] idsOf(String procedure) {
        ProcedureView view = procedures.getCurrentView();
        LookUp known = lastLookUp;
        if (known == null || !known.view.equals(view) || !known.name.equals(procedure)) {
            known = new LookUp(view, procedure, view.getProcedureIds(procedure));
            lastLookUp = known;
        }
        return known.ids;
    }
}
