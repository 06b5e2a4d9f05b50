package wcoj.mirror.host;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.TransactionTimeout;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.memory.MemoryTracker;
import org.neo4j.values.AnyValue;
import org.neo4j.values.ElementIdMapper;
import org.neo4j.values.storable.Value;
import wcoj.core.memory.QueryMemory;

/**
 * What a front needs from its caller's transaction, whether or not there is a mirror. Everything runs with the caller's
 * rights and sees the caller's own changes. For the caller's thread only.
 */
public final class Caller {
    private final InternalTransaction transaction;

    private Caller(InternalTransaction transaction) {
        this.transaction = transaction;
    }

    /** Takes a procedure's {@code @Context Transaction}, or any transaction of an embedded database. */
    public static Caller of(Transaction transaction) {
        if (transaction instanceof InternalTransaction internal) {
            return new Caller(internal);
        }
        throw new IllegalArgumentException("Not a transaction of an embedded Neo4j: " + transaction.getClass());
    }

    /** The label's id, or -1. */
    public int label(String name) {
        return kernel().tokenRead().nodeLabel(name);
    }

    /** The relationship type's id, or -1. */
    public int type(String name) {
        return kernel().tokenRead().relationshipType(name);
    }

    /** The property key's id, or -1. */
    public int key(String name) {
        return kernel().tokenRead().propertyKey(name);
    }

    /** Throws Neo4j's own error after a timeout, {@code TERMINATE TRANSACTIONS} or the loss of the client. */
    public void checkCancelled() {
        KernelTransaction kernel = kernel();
        // Neo4j itself looks for timeouts only every two seconds.
        TransactionTimeout timeout = kernel.timeout();
        if (timeout.timeoutNanos() > 0 && System.nanoTime() - kernel.startTimeNanos() > timeout.timeoutNanos()) {
            kernel.markForTermination(timeout.status());
        }
        kernel.assertOpen();
    }

    /** Counts against the transaction's memory limit. What is not released goes when the transaction ends. */
    public QueryMemory memory() {
        KernelTransaction kernel = kernel();
        MemoryTracker tracker = kernel.memoryTracker();
        long sequenceNumber = kernel.getTransactionSequenceNumber();
        return new QueryMemory() {
            @Override
            public void allocate(long bytes) {
                transaction.checkInTransaction();
                tracker.allocateHeap(bytes);
            }

            @Override
            public void release(long bytes) {
                // Neo4j hands the tracker of a finished transaction to another.
                if (kernel.isOpen() && kernel.getTransactionSequenceNumber() == sequenceNumber) {
                    tracker.releaseHeap(bytes);
                }
            }
        };
    }

    /** Closes the resource when the transaction ends, unless the result is run before. */
    public Runnable closeWithTransaction(AutoCloseable resource) {
        transaction.registerCloseableResource(resource);
        return () -> transaction.unregisterCloseableResource(resource);
    }

    /** Does not look at the store. */
    public Node node(long id) {
        return transaction.newNodeEntity(id);
    }

    /** Does not look at the store. */
    public Relationship relationship(long id) {
        return transaction.newRelationshipEntity(id);
    }

    public boolean exists(Entity entity, long id) {
        Read read = kernel().dataRead();
        return id >= 0 && (entity == Entity.NODE ? read.nodeExists(id) : read.relationshipExists(id));
    }

    /** Thread-safe, as is {@link #id}. */
    public String elementId(Entity entity, long id) {
        ElementIdMapper mapper = transaction.elementIdMapper();
        return entity == Entity.NODE ? mapper.nodeElementId(id) : mapper.relationshipElementId(id);
    }

    /** The id that has exactly this element id, or -1 if the text is malformed, or of another kind or database. */
    public long id(Entity entity, String elementId) {
        ElementIdMapper mapper = transaction.elementIdMapper();
        try {
            long id = entity == Entity.NODE ? mapper.nodeId(elementId) : mapper.relationshipId(elementId);
            return id >= 0 && elementId(entity, id).equals(elementId) ? id : -1;
        } catch (RuntimeException malformed) {
            return -1;
        }
    }

    public AnyValue toValue(@Nullable Object object) {
        return ValueUtils.of(object);
    }

    /**
     * The nodes with the label whose property equals one of the values, from Neo4j's index. A node may come twice.
     *
     * @return null unless an online range index covers exactly this label and key, and can look for such values
     */
    public int @Nullable [] seek(int label, int key, List<Value> values) {
        IndexSeek seek = IndexSeek.find(kernel(), label, key);
        return seek == null ? null : seek.nodes(values, this::checkCancelled);
    }

    /** Throws if the transaction has ended or is terminated. */
    public KernelTransaction kernel() {
        return transaction.kernelTransaction();
    }
}
