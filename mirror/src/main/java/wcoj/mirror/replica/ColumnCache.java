package wcoj.mirror.replica;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;
import wcoj.core.memory.Account;
import wcoj.core.memory.Reservation;
import wcoj.mirror.capture.Commit;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;
import wcoj.mirror.host.Scan;

/**
 * Loads a replica's columns and carries them from one {@link Published} state to the next. Each is also a cache of the
 * account, and is dropped from the state soon after the budget evicts it there.
 */
public final class ColumnCache {
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Duration POLL = Duration.ofMillis(1);

    private final Replica replica;
    private final Attempt attempt;
    private final Account account;

    /** One load at a time, so that many queries for one column scan the store once. */
    private final ReentrantLock loader = new ReentrantLock();
    /** For a column that did not fit, the room that there was. It spares each query a scan. Under the loader's lock. */
    private final Map<ColumnKey, Long> tooLarge = new HashMap<>();
    /** Under the replica's lock. */
    private @Nullable ColumnKey loading;

    ColumnCache(Replica replica) {
        this.replica = replica;
        attempt = replica.attempt;
        account = attempt.account;
    }

    /** Under the replica's lock. */
    Published withoutEvicted(Published current) {
        if (current.columns().isEmpty()) {
            return current;
        }
        Set<Object> cached = account.caches().keySet();
        if (cached.containsAll(current.columns().keySet())) {
            return current;
        }
        Map<ColumnKey, Column> kept = new HashMap<>(current.columns());
        kept.keySet().retainAll(cached);
        return capture(current.with(kept));
    }

    /** The columns of {@code current} with the commits applied. Under the replica's lock. */
    Map<ColumnKey, Column> after(Published current, List<Commit> commits) {
        Map<ColumnKey, Column> before = withoutEvicted(current).columns();
        if (before.isEmpty()) {
            return before;
        }
        Map<ColumnKey, Column> after = new HashMap<>();
        before.forEach((key, column) -> {
            Int2ObjectMap<Value> updates = new Int2ObjectOpenHashMap<>();
            commits.forEach(commit -> commit.delta().appendTo(key, updates));
            Column changed = column.with(updates);
            if (changed == column || account.cache(key, changed, changed.bytes())) {
                after.put(key, changed);
            }
        });
        Published next = current.with(after);
        return (after.size() == before.size() ? next : capture(next)).columns();
    }

    /** Makes commits bring what these columns need, and what the one being loaded needs. */
    private Published capture(Published state) {
        Set<ColumnKey> keys = new HashSet<>(state.columns().keySet());
        if (loading != null) {
            keys.add(loading);
        }
        attempt.captureColumns(keys);
        return state;
    }

    /**
     * The latest state of a column, from a scan of the store if need be.
     *
     * @param check throws to cancel
     * @return null if it does not fit, or the replica is not keeping up
     */
    @Nullable
    public Column load(ColumnKey key, Runnable check) {
        while (!loader.tryLock()) {
            check.run();
            Background.pause(POLL);
        }
        try {
            Column loaded = replica.published().columns().get(key);
            if (loaded != null) {
                return loaded;
            }
            // A little more room is unlikely to be enough.
            Long failedWith = tooLarge.get(key);
            return failedWith != null && account.room() <= failedWith + failedWith / 4 ? null : follow(key, check);
        } finally {
            loader.unlock();
        }
    }

    /** Scans, and then lays over the result every commit that the scan may have missed or seen in part. */
    private @Nullable Column follow(ColumnKey key, Runnable check) {
        Int2ObjectMap<Value> meanwhile = new Int2ObjectOpenHashMap<>();
        Consumer<Commit> tap = commit -> commit.delta().appendTo(key, meanwhile);
        try {
            setLoading(key);
            if (!reachLastCommit(check)) {
                return null;
            }
            replica.tap(tap);
            Column scanned = scan(key, check);
            if (scanned == null || !reachLastCommit(check)) {
                return null;
            }
            replica.update(current -> install(current, key, scanned.with(meanwhile)));
            return replica.published().columns().get(key);
        } finally {
            replica.untap(tap);
            setLoading(null);
        }
    }

    private Published install(Published current, ColumnKey key, Column column) {
        if (!account.cache(key, column, column.bytes())) {
            tooLarge.put(key, account.room());
            return current;
        }
        Map<ColumnKey, Column> columns = new HashMap<>(current.columns());
        columns.put(key, column);
        return current.with(columns);
    }

    private void setLoading(@Nullable ColumnKey key) {
        replica.update(current -> {
            loading = key;
            return capture(current);
        });
    }

    private boolean reachLastCommit(Runnable check) {
        return replica.reach(attempt.store.lastCommitted(), PATIENCE, check) != null;
    }

    private @Nullable Column scan(ColumnKey key, Runnable check) {
        attempt.begin(Stage.COLUMN);
        Column.Editor editor = new Column.Editor(Column.EMPTY);
        long room = account.room();
        try (Reservation memory = new Reservation(account);
                Scan scan = attempt.store.scan(check)) {
            boolean whole = scan.forEachValue(key.entity(), key.key(), (id, value) -> {
                editor.set(id, value);
                return memory.tryResize(editor.bytes());
            });
            if (whole) {
                return editor.finish();
            }
            tooLarge.put(key, room);
            return null;
        }
    }
}
