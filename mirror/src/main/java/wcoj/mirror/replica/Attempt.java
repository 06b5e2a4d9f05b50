package wcoj.mirror.replica;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.mirror.capture.Backlog;
import wcoj.mirror.capture.Commit;
import wcoj.mirror.capture.CommitMonitor;
import wcoj.mirror.capture.Delta;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Store;

/**
 * One life of a mirror: it collects commits from its creation, gets a {@link Replica} once that is built, and ends with
 * its first {@link Setback}. Nothing is ever repaired; the supervisor starts another attempt.
 */
public final class Attempt implements CommitMonitor.Listener {
    /** Beyond an eighth of the budget, scanning the store again is cheaper than following. */
    private static final int BACKLOG_SHARE = 8;

    private static final long MIN_BACKLOG_BYTES = 1 << 20;

    public final Store store;
    public final Account account;
    public final Backlog backlog;

    private final Stage.Observer observer;
    private final Runnable wakeSupervisor;
    private final AtomicReference<@Nullable Setback> setback = new AtomicReference<>();
    private volatile Set<ColumnKey> capturedColumns = Set.of();
    private volatile @Nullable Replica replica;
    private volatile @Nullable Subscriber subscriber;
    private volatile boolean exact;
    private volatile double progress;
    private volatile long readySince;
    private volatile long lastReported;

    public Attempt(Store store, MemoryBudget budget, Stage.Observer observer, Runnable wakeSupervisor) {
        this.store = store;
        this.observer = observer;
        this.wakeSupervisor = wakeSupervisor;
        account = budget.open();
        backlog = new Backlog(Math.max(MIN_BACKLOG_BYTES, budget.limit() / BACKLOG_SHARE));
    }

    @Override
    public void capture(long id, ReadableTransactionState state) {
        if (setback() != null) {
            lastReported = id;
            return;
        }
        begin(Stage.CAPTURE);
        Subscriber listening = subscriber;
        if (!backlog.hasRoomFor(Delta.estimateBytes(state))
                || !backlog.offer(new Commit(id, copy(id, state, listening)))) {
            end(Setback.OUTRUN);
        } else if (backlog.bytes() > Replica.SMALL_BACKLOG_BYTES && replica != null) {
            wakeSupervisor();
        }
        if (listening != null) {
            listening.captured();
        }
    }

    /** A subscriber's properties come along only while the backlog has room to spare, so they cost the mirror no rebuild. */
    private Delta copy(long id, ReadableTransactionState state, @Nullable Subscriber listening) {
        if (listening != null) {
            Delta delta = new Delta(state, store, listening.withOwn(capturedColumns));
            if (delta.valueBytes() == 0 || backlog.hasRoomFor(2 * delta.bytes() + backlog.bytes())) {
                return delta;
            }
            listening.missed(id);
        }
        return new Delta(state, store, capturedColumns);
    }

    public void subscribe(@Nullable Subscriber listening) {
        subscriber = listening;
    }

    /** Under the replica's lock. */
    void passOn(Published before, List<Commit> commits) {
        Subscriber listening = subscriber;
        if (listening != null && exact) {
            listening.applied(this, before, commits);
        }
    }

    /** From now on, no state holds a part of a later commit, as one from a scan may. */
    public void markExact() {
        exact = true;
    }

    @Override
    public void captureFailed(Throwable cause) {
        end(Setback.of(Stage.CAPTURE, cause));
    }

    /** From now on, commits bring their changes to these columns. */
    void captureColumns(Set<ColumnKey> columns) {
        capturedColumns = Set.copyOf(columns);
    }

    public void begin(Stage stage) {
        observer.begin(stage);
    }

    void wakeSupervisor() {
        wakeSupervisor.run();
    }

    public void progress(double share) {
        progress = share;
    }

    public double progress() {
        return progress;
    }

    public void ready(Replica built) {
        readySince = System.nanoTime();
        markExact();
        replica = built;
    }

    /** Null unless there is a {@link #replica}. */
    public @Nullable Duration readyFor() {
        return replica() == null ? null : Duration.ofNanos(System.nanoTime() - readySince);
    }

    /** The commit that was reported last since the setback, or 0. */
    public long lastReported() {
        return lastReported;
    }

    /** Null before it is built, and after a setback. */
    @Nullable
    public Replica replica() {
        return setback() == null ? replica : null;
    }

    @Nullable
    public Setback setback() {
        return setback.get();
    }

    /** The first setback stands, since later ones are mostly its consequences. Any thread may call this. */
    public void end(Setback cause) {
        setback.compareAndSet(null, cause);
        wakeSupervisor();
    }

    /** Like {@link #end}, but replaces an earlier setback unless the database has stopped. */
    public void overrule(Setback cause) {
        setback.updateAndGet(earlier -> Setback.STOPPED.equals(earlier) ? earlier : cause);
        wakeSupervisor();
    }

    /** Abandons work that has lost its point. */
    public void checkAlive() {
        Setback ended = setback();
        if (ended != null) {
            throw new IllegalStateException("The mirror was abandoned: " + ended.reason());
        }
    }

    /** Gives up the memory. Queries that are under way keep their snapshots. */
    public void release() {
        replica = null;
        backlog.clear();
        account.close();
    }
}
