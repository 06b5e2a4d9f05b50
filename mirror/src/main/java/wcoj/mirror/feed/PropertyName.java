package wcoj.mirror.feed;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.Store;
import wcoj.mirror.replica.Published;

/** Names a column by the text of its key, which need not exist yet. */
public record PropertyName(Entity entity, String key) {
    /** Null while no commit has used the key. */
    public @Nullable ColumnKey resolve(Store store) {
        int id = store.keys.id(key);
        return id < 0 ? null : new ColumnKey(entity, id);
    }

    /** The column in a state of the mirror, or null if it is not loaded there. */
    public @Nullable Column columnIn(Published state, Store store) {
        ColumnKey resolved = resolve(store);
        return resolved == null ? Column.EMPTY : state.columns().get(resolved);
    }

    /** Those of the names that exist. */
    static Set<ColumnKey> resolve(Collection<PropertyName> names, Store store) {
        Set<ColumnKey> keys = new HashSet<>();
        for (PropertyName name : names) {
            ColumnKey resolved = name.resolve(store);
            if (resolved != null) {
                keys.add(resolved);
            }
        }
        return keys;
    }
}
