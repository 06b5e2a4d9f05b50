package wcoj.mirror.view;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import wcoj.core.graph.engine.Matcher;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.column.DirectReader;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.KernelCaller;
import wcoj.mirror.replica.Published;
import wcoj.mirror.replica.Replica;
import wcoj.mirror.replica.Stage;

/**
 * The mirror as one transaction sees it at one moment: every commit that had returned, each whole, and the caller's own
 * changes. It holds nothing that needs closing. For the caller's thread only; the snapshot and the columns that it hands
 * out are immutable, and serve any thread.
 */
public final class View implements Access {
    private final KernelCaller caller;
    private final Replica replica;
    private final Published published;
    private final @Nullable Workspace workspace;
    private final Snapshot snapshot;
    private final int concurrency;
    private final BiConsumer<Stage, Throwable> onFault;

    public View(
            KernelCaller caller,
            Replica replica,
            Published published,
            @Nullable Workspace workspace,
            int concurrency,
            BiConsumer<Stage, Throwable> onFault) {
        this.caller = caller;
        this.replica = replica;
        this.published = published;
        this.workspace = workspace;
        this.concurrency = concurrency;
        this.onFault = onFault;
        snapshot = workspace == null ? published.snapshot() : workspace.over(published.snapshot());
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Matcher matcher() {
        return replica.matcher;
    }

    public Caller caller() {
        return caller;
    }

    /** False if {@code server.wcoj.relationship_types} leaves out one of these types that exists. */
    public boolean mirrors(Types types) {
        return replica.attempt.store.mirroredTypes.containsAll(types);
    }

    /** The server's default concurrency, and the caller's cancellation and memory limit. */
    public Options options() {
        return Options.DEFAULT
                .withConcurrency(concurrency)
                .withCancellation(caller::checkCancelled)
                .withMemory(caller.memory());
    }

    /** Reads the store value by value, as it is then, like Cypher. For the caller's thread only. */
    public Property reader(Entity entity, int key) {
        return key < 0 ? Column.EMPTY : new DirectReader(caller, entity, key);
    }

    /** The column as of the snapshot, if it is in memory. */
    public @Nullable Property loadedColumn(Entity entity, int key) {
        if (key < 0) {
            return Column.EMPTY;
        }
        ColumnKey name = new ColumnKey(entity, key);
        Column column = published.columns().get(name);
        if (column == null) {
            return null;
        }
        // Counts as a use, so that it is evicted late.
        replica.attempt.account.cached(name);
        return withOwnChanges(name, column);
    }

    /**
     * Like {@link #loadedColumn}, but scans the store if it has to. Such a column also holds the commits up to the end of
     * the scan, as a {@link #reader} would; a view taken afterwards matches it exactly.
     *
     * @return null if it does not fit the budget or cannot be loaded now
     */
    public @Nullable Property column(Entity entity, int key) {
        Property loaded = loadedColumn(entity, key);
        if (loaded != null) {
            return loaded;
        }
        ColumnKey name = new ColumnKey(entity, key);
        Column column;
        try {
            column = replica.columns.load(name, caller::checkCancelled);
        } catch (RuntimeException | Error e) {
            caller.checkCancelled();
            onFault.accept(Stage.COLUMN, e);
            return null;
        }
        return column == null ? null : withOwnChanges(name, column);
    }

    /** Whether no transaction has committed since this view was taken. */
    public boolean isLatest() {
        return replica.attempt.store.highestClosed() <= published.transaction();
    }

    /** Whether another transaction has deleted it since this view was taken. Reads nothing until there is a commit. */
    public boolean deletedByOthers(Entity entity, int id) {
        if (isLatest() || caller.exists(entity, id)) {
            return false;
        }
        TxStateHolder own = (TxStateHolder) caller.kernel();
        if (!own.hasTxStateWithChanges()) {
            return true;
        }
        ReadableTransactionState state = own.txState();
        return !(entity == Entity.NODE
                ? state.nodeIsDeletedInThisBatch(id)
                : state.relationshipIsDeletedInThisBatch(id));
    }

    private Column withOwnChanges(ColumnKey name, Column column) {
        return workspace == null ? column : workspace.over(name, column);
    }
}
