package wcoj.mirror;

import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import wcoj.core.memory.Account;

/**
 * One life of a mirror: it collects commits from its creation, gets a {@link Replica} once that is built, and ends with
 * its first {@link Setback}. Nothing is ever repaired; the {@link Supervisor} starts another attempt.
 */
final class Attempt {
    /** Beyond an eighth of the budget, scanning the store again is cheaper than following. */
    private static final int BACKLOG_SHARE = 8;

    private static final long MIN_BACKLOG_BYTES = 1 << 20;

    final Store store;
    final Account account;
    final Backlog backlog;

    private final Stage.Observer observer;
    private final Runnable wakeSupervisor;
    private final AtomicReference<@Nullable Setback> setback = new AtomicReference<>();
    private volatile Set<ColumnKey> capturedColumns = Set.of();
    private volatile @Nullable Replica replica;
    private volatile double progress;

    Attempt(Store store, Resources resources, Stage.Observer observer, Runnable wakeSupervisor) {
        this.store = store;
        this.observer = observer;
        this.wakeSupervisor = wakeSupervisor;
        account = resources.budget.open();
        backlog = new Backlog(Math.max(MIN_BACKLOG_BYTES, resources.budget.limit() / BACKLOG_SHARE));
    }

    /** Runs on the committing thread, and never waits. */
    void capture(long id, ReadableTransactionState state) {
        if (setback() != null) {
            return;
        }
        begin(Stage.CAPTURE);
        if (!backlog.hasRoomFor(Delta.estimateBytes(state))
                || !backlog.offer(new Commit(id, new Delta(state, store, capturedColumns)))) {
            end(Setback.OUTRUN);
        } else if (backlog.bytes() > Replica.SMALL_BACKLOG_BYTES && replica != null) {
            wakeSupervisor();
        }
    }

    /** From now on, commits bring their changes to these columns. */
    void captureColumns(Set<ColumnKey> columns) {
        capturedColumns = Set.copyOf(columns);
    }

    void begin(Stage stage) {
        observer.begin(stage);
    }

    void wakeSupervisor() {
        wakeSupervisor.run();
    }

    void progress(double share) {
        progress = share;
    }

    double progress() {
        return progress;
    }

    void ready(Replica built) {
        replica = built;
    }

    /** Null before it is built, and after a setback. */
    @Nullable
    Replica replica() {
        return setback() == null ? replica : null;
    }

    @Nullable
    Setback setback() {
        return setback.get();
    }

    /** The first setback stands, since later ones are mostly its consequences. Any thread may call this. */
    void end(Setback cause) {
        setback.compareAndSet(null, cause);
        wakeSupervisor();
    }

    /** Like {@link #end}, but replaces an earlier setback unless the database has stopped. */
    void overrule(Setback cause) {
        setback.updateAndGet(earlier -> Setback.STOPPED.equals(earlier) ? earlier : cause);
        wakeSupervisor();
    }

    /** Abandons work that has lost its point. */
    void checkAlive() {
        Setback ended = setback();
        if (ended != null) {
            throw new IllegalStateException("The mirror was abandoned: " + ended.reason());
        }
    }

    /** Gives up the memory. Queries that are under way keep their snapshots. */
    void release() {
        replica = null;
        backlog.clear();
        account.close();
    }
}
