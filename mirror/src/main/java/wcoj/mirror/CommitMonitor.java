package wcoj.mirror;

import java.util.function.Supplier;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.query.TransactionExecutionMonitor;

/**
 * Hears of every commit on the committing thread, after it is in the store and before it frees its locks.
 *
 * <p>A transaction event listener would do too, but as soon as one is registered Neo4j reads the old value of every
 * changed or deleted property before each commit, and charges that to the transaction's memory limit. A monitor costs
 * none of this, runs after all triggers, and also hears of transactions that were under way when it was added.
 */
final class CommitMonitor implements TransactionExecutionMonitor {
    private final Supplier<Attempt> current;

    CommitMonitor(Supplier<Attempt> current) {
        this.current = current;
    }

    @Override
    public void commit(KernelTransaction transaction) {
        Attempt attempt = current.get();
        try {
            long id = transaction.getTransactionId();
            if (id != KernelTransaction.READ_ONLY_ID) {
                attempt.capture(id, ((TxStateHolder) transaction).txState());
            }
        } catch (RuntimeException | Error e) {
            attempt.end(Setback.of(Stage.CAPTURE, e));
        }
    }

    @Override
    public void start(KernelTransaction transaction) {}

    @Override
    public void rollback(KernelTransaction transaction, Throwable failure) {}
}
