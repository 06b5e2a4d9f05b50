package wcoj.mirror.hook;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.values.AnyValue;

/** Decides about the plain queries of one database. Thread-safe. */
public interface Accelerator {
    /** Is asked for every query that Neo4j has accepted, so it must be cheap. */
    Handler handlerOf(PlainQuery query);

    /** What the accelerator knows of one text. */
    interface Handler {
        /** False if {@link #answer} is not worth asking. */
        boolean wants(PlainQuery query);

        /** Null if Neo4j is to run the query. It then also does if this method or the first row fails. */
        @Nullable
        Answer answer(PlainQuery query);

        /** Neo4j runs the query because of this. */
        void failed(Throwable cause);

        /** Neo4j has taken so long to compile and start the query. A write may have run to its end. */
        void started(PlainQuery query, long nanos);

        /** The client has had its last row, or cancelled, so long after the start. */
        void ended(PlainQuery query, long nanos);
    }

    /** Rows that are found on demand, with values in the order of {@link PlainQuery#columns}. */
    interface Answer extends AutoCloseable {
        /** Null at the end. */
        AnyValue @Nullable [] next();

        /** For {@code EXPLAIN}, or for {@code PROFILE} after the last row. */
        ExecutionPlanDescription plan();

        @Override
        void close();
    }
}
