package wcoj.mirror.capture;

import java.util.function.Supplier;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.query.TransactionExecutionMonitor;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;

/**
 * Hears of every commit on the committing thread, after it is in the store and before it frees its locks.
 *
 * <p>A transaction event listener would do too, but as soon as one is registered Neo4j reads the old value of every
 * changed or deleted property before each commit, and charges that to the transaction's memory limit. A monitor costs
 * none of this, runs after all triggers, and also hears of transactions that were under way when it was added.
 */
public final class CommitMonitor implements TransactionExecutionMonitor {
    private final Supplier<Listener> current;

    /** Is called on the committing thread, and never waits. */
    public interface Listener {
        void capture(long id, ReadableTransactionState state);

        /** The commit stands, and the listener has missed it. */
        void captureFailed(Throwable cause);
    }

    public CommitMonitor(Supplier<Listener> current) {
        this.current = current;
    }

    @Override
    public void commit(KernelTransaction transaction) {
        Listener listener = current.get();
        try {
            long id = transaction.getTransactionId();
            if (id != KernelTransaction.READ_ONLY_ID) {
                listener.capture(id, ((TxStateHolder) transaction).txState());
            }
        } catch (RuntimeException | Error e) {
            listener.captureFailed(e);
        }
    }

    @Override
    public void start(KernelTransaction transaction) {}

    @Override
    public void rollback(KernelTransaction transaction, Throwable failure) {}
}
