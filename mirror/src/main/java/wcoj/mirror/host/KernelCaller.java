package wcoj.mirror.host;

import static java.lang.invoke.MethodType.methodType;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.TransactionTimeout;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.impl.util.ValueUtils;
import org.neo4j.memory.MemoryTracker;
import org.neo4j.values.AnyValue;
import org.neo4j.values.ElementIdMapper;
import org.neo4j.values.storable.Value;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.link.HostLinks;

/** A {@link Caller} that goes to Neo4j's kernel, and opens the kernel to the rest of the mirror. */
public final class KernelCaller implements Caller {
    private static final MethodHandle TIMEOUT_NANOS = findTimeoutNanos();

    private final InternalTransaction transaction;

    private KernelCaller(InternalTransaction transaction) {
        this.transaction = transaction;
    }

    /** Takes a procedure's {@code @Context Transaction}, or any transaction of an embedded database. */
    public static KernelCaller of(Transaction transaction) {
        if (transaction instanceof InternalTransaction internal) {
            return new KernelCaller(internal);
        }
        throw new IllegalArgumentException("Not a transaction of an embedded Neo4j: " + transaction.getClass());
    }

    @Override
    public Transaction transaction() {
        return transaction;
    }

    @Override
    public int label(String name) {
        return kernel().tokenRead().nodeLabel(name);
    }

    @Override
    public int type(String name) {
        return kernel().tokenRead().relationshipType(name);
    }

    @Override
    public int key(String name) {
        return kernel().tokenRead().propertyKey(name);
    }

    @Override
    public void checkCancelled() {
        KernelTransaction kernel = kernel();
        // Neo4j itself looks for timeouts only every two seconds.
        TransactionTimeout timeout = kernel.timeout();
        long limit = nanosOf(timeout);
        if (limit > 0 && System.nanoTime() - kernel.startTimeNanos() > limit) {
            kernel.markForTermination(timeout.status());
        }
        kernel.assertOpen();
    }

    private static long nanosOf(TransactionTimeout timeout) {
        try {
            return (long) TIMEOUT_NANOS.invokeExact(timeout);
        } catch (Throwable e) {
            // Too long for a long, which is as good as none.
            return 0;
        }
    }

    /** A timeout holds nanoseconds or a duration, by release. With neither, Neo4j's own check has to do. */
    private static MethodHandle findTimeoutNanos() {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        try {
            try {
                return lookup.findVirtual(TransactionTimeout.class, "timeoutNanos", methodType(long.class));
            } catch (NoSuchMethodException older) {
                return MethodHandles.filterReturnValue(
                        lookup.findVirtual(TransactionTimeout.class, "timeout", methodType(Duration.class)),
                        lookup.findVirtual(Duration.class, "toNanos", methodType(long.class)));
            }
        } catch (ReflectiveOperationException neither) {
            return MethodHandles.empty(methodType(long.class, TransactionTimeout.class));
        }
    }

    @Override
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

    @Override
    public Runnable closeWithTransaction(AutoCloseable resource) {
        transaction.registerCloseableResource(resource);
        return () -> transaction.unregisterCloseableResource(resource);
    }

    @Override
    public Node node(long id) {
        return transaction.newNodeEntity(id);
    }

    @Override
    public Relationship relationship(long id) {
        return transaction.newRelationshipEntity(id);
    }

    @Override
    public boolean exists(Entity entity, long id) {
        Read read = kernel().dataRead();
        return id >= 0 && (entity == Entity.NODE ? read.nodeExists(id) : read.relationshipExists(id));
    }

    @Override
    public String elementId(Entity entity, long id) {
        ElementIdMapper mapper = transaction.elementIdMapper();
        return entity == Entity.NODE ? mapper.nodeElementId(id) : mapper.relationshipElementId(id);
    }

    @Override
    public long id(Entity entity, String elementId) {
        ElementIdMapper mapper = transaction.elementIdMapper();
        try {
            long id = entity == Entity.NODE ? mapper.nodeId(elementId) : mapper.relationshipId(elementId);
            return id >= 0 && elementId(entity, id).equals(elementId) ? id : -1;
        } catch (RuntimeException malformed) {
            return -1;
        }
    }

    @Override
    public AnyValue toValue(@Nullable Object object) {
        return ValueUtils.of(object);
    }

    @Override
    public @Nullable IndexSeek seek(Entity entity, String label, List<String> keys, List<List<Value>> rows) {
        TokenRead tokens = kernel().tokenRead();
        int token = entity == Entity.NODE ? tokens.nodeLabel(label) : tokens.relationshipType(label);
        return seek(entity, token, keys.stream().mapToInt(tokens::propertyKey).toArray(), rows);
    }

    @Override
    public int @Nullable [] seek(int label, int key, List<Value> values) {
        List<List<Value>> rows = values.stream().map(List::of).toList();
        try (IndexSeek seek = seek(Entity.NODE, label, new int[] {key}, rows)) {
            if (seek == null) {
                return null;
            }
            IntArrayList nodes = new IntArrayList();
            seek.forEachRemaining((long node) -> nodes.add(Ids.narrow(node)));
            return nodes.toIntArray();
        }
    }

    private @Nullable IndexSeek seek(Entity entity, int token, int[] keys, List<List<Value>> rows) {
        return HostLinks.fault() == null ? IndexSeek.open(this, entity, token, keys, rows) : null;
    }

    /** Throws if the transaction has ended or is terminated. */
    public KernelTransaction kernel() {
        return transaction.kernelTransaction();
    }
}
