package wcoj.mirror.view;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import wcoj.core.memory.QueryMemory;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.capture.Delta;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Store;

/**
 * A transaction's uncommitted changes, laid privately over a published state. It is kept between calls for as long as
 * the transaction writes nothing more, and counts against the transaction's memory limit. For its thread only.
 */
public final class Workspace {
    /** What a change takes in a private snapshot, once that is read. */
    private static final long SORTED_CHANGE_BYTES = 96;

    private final ReadableTransactionState state;
    private final QueryMemory memory;
    private final long revision;
    private final Changes changes = new Changes();
    private final Map<ColumnKey, Overlay> columns = new HashMap<>();
    private final long bytes;
    private @Nullable Snapshot base;
    private @Nullable Snapshot snapshot;

    private record Overlay(Column base, Column column, long bytes) {}

    Workspace(ReadableTransactionState state, Store store, QueryMemory memory) {
        this.state = state;
        this.memory = memory;
        revision = state.getDataRevision();
        new Delta(state, store, Set.of()).appendTo(changes);
        bytes = changes.bytes() + SORTED_CHANGE_BYTES * changes.size();
        memory.allocate(bytes);
    }

    boolean isCurrent() {
        return revision == state.getDataRevision();
    }

    Snapshot over(Snapshot shared) {
        if (snapshot == null || base != shared) {
            snapshot = shared.with(changes);
            base = shared;
        }
        return snapshot;
    }

    Column over(ColumnKey key, Column shared) {
        Overlay known = columns.get(key);
        if (known != null && known.base() == shared) {
            return known.column();
        }
        Column column = shared.with(Delta.assignments(state, key));
        Overlay overlay = new Overlay(shared, column, column == shared ? 0 : column.bytesBeyond(shared));
        memory.allocate(overlay.bytes());
        columns.put(key, overlay);
        if (known != null) {
            memory.release(known.bytes());
        }
        return column;
    }

    void release() {
        memory.release(
                bytes + columns.values().stream().mapToLong(Overlay::bytes).sum());
        columns.clear();
    }
}
