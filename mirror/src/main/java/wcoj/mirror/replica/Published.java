package wcoj.mirror.replica;

import java.util.Map;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;

/** The graph and the loaded columns after one commit and all before it. Readers get both with one volatile read. */
public record Published(long transaction, Snapshot snapshot, Map<ColumnKey, Column> columns) {
    public Published with(Snapshot merged) {
        return new Published(transaction, merged, columns);
    }

    Published with(Map<ColumnKey, Column> loaded) {
        return new Published(transaction, snapshot, Map.copyOf(loaded));
    }
}
