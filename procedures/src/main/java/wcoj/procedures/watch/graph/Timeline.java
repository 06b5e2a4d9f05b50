package wcoj.procedures.watch.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import wcoj.core.store.index.Snapshot;
import wcoj.mirror.capture.Delta;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.feed.PropertyName;
import wcoj.mirror.host.Store;

/**
 * Two graphs that follow the same commits, one a step behind the other. Between {@link #begin} and {@link #end} they are
 * the graph before and after a commit; otherwise they are equal. They share their columns, and the first has lists only
 * where a commit removed or updated something.
 */
public final class Timeline {
    /** Merging into a column copies its table of pages, so changed values wait until they are this many. */
    static final int MAX_RECENT_VALUES = 2048;

    public final Graph before;
    public final Graph after;

    private final Store store;
    private final Set<PropertyName> names = new HashSet<>();
    private final Map<PropertyName, ColumnKey> keys = new HashMap<>();

    public Timeline(Store store, Snapshot snapshot, Map<PropertyName, Column> columns, long cacheLimit) {
        this.store = store;
        before = new Graph(store, snapshot, columns, cacheLimit / 2);
        after = new Graph(store, snapshot, columns, cacheLimit / 2);
        names.addAll(columns.keySet());
    }

    public boolean has(PropertyName name) {
        return names.contains(name);
    }

    /** The column must be as of the last commit. */
    public void add(PropertyName name, Column column) {
        names.add(name);
        before.add(name, column);
        after.add(name, column);
    }

    public Change begin(Delta delta) {
        if (keys.size() < names.size()) {
            names.forEach(name -> keys.computeIfAbsent(name, absent -> name.resolve(store)));
        }
        Change change = new Change(delta, keys, before);
        after.apply(change);
        return change;
    }

    public void end(Change change) {
        before.apply(change);
    }

    /** Lets go of the commits so far. The snapshot must be as of the last one. */
    public void rebase(Snapshot snapshot) {
        before.rebase(snapshot);
        after.rebase(snapshot);
        for (PropertyName name : names) {
            if (after.property(name).recentCount() > MAX_RECENT_VALUES) {
                column(name);
            }
        }
    }

    /** An immutable copy, as of the last commit. */
    public Column column(PropertyName name) {
        Column merged = after.property(name).merge();
        before.property(name).reset(merged);
        return merged;
    }

    public Map<PropertyName, Column> columns() {
        return names.stream().collect(Collectors.toMap(name -> name, this::column));
    }

    public void dropLists() {
        before.dropLists();
        after.dropLists();
    }

    public long listBytes() {
        return before.cacheBytes() + after.cacheBytes();
    }

    public long bytes() {
        long bytes = listBytes();
        for (PropertyName name : names) {
            bytes += after.property(name).bytes();
        }
        return bytes;
    }
}
