package wcoj.mirror.view;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.replica.Attempt;
import wcoj.mirror.replica.Stage;

/** The workspaces of a database's open transactions. Each goes when its transaction ends. */
public final class Workspaces {
    private final Map<Long, Slot> byTransaction = new ConcurrentHashMap<>();

    private static final class Slot {
        @Nullable
        Workspace workspace;
    }

    /** Null if the caller has changed no data. */
    @Nullable
    public Workspace of(KernelCaller caller, Attempt attempt) {
        KernelTransaction kernel = caller.kernel();
        TxStateHolder holder = (TxStateHolder) kernel;
        if (!holder.hasTxStateWithChanges() || !holder.txState().hasDataChanges()) {
            return null;
        }
        Slot slot = byTransaction.computeIfAbsent(kernel.getTransactionSequenceNumber(), number -> {
            caller.closeWithTransaction(() -> byTransaction.remove(number));
            return new Slot();
        });
        if (slot.workspace != null && !slot.workspace.isCurrent()) {
            slot.workspace.release();
            slot.workspace = null;
        }
        if (slot.workspace == null) {
            attempt.begin(Stage.WORKSPACE);
            slot.workspace = new Workspace(holder.txState(), attempt.store, caller.memory());
        }
        return slot.workspace;
    }
}
