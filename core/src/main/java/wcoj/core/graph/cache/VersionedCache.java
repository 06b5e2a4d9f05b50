package wcoj.core.graph.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Account;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;

/**
 * Structures of one kind in an {@link Account}, each at a published version, which a reader patches to its own.
 *
 * <p>Say that the cache holds version 5. A reader at version 7 patches it forwards, and the cache keeps the result. A
 * reader at version 3 patches it backwards, for itself alone. A reader with uncommitted changes on top of version 7
 * does what the first reader did, and then applies its changes to a copy that nobody else sees.
 *
 * <p>The account may evict any structure at any time. Thread-safe; only building takes a lock, so that two queries do
 * not decode the same edges.
 */
final class VersionedCache<T extends Patchable<T>> {
    private final Account account;
    private final Class<T> kind;
    private final DecodingLock building = new DecodingLock();

    private record Key(Class<?> kind, Object name) {}

    private record Entry(Object value, Version version) {}

    VersionedCache(Account account, Class<T> kind) {
        this.account = account;
        this.kind = kind;
    }

    /** What is cached under a name, at whichever version. */
    @Nullable
    T peek(Object name) {
        Entry entry = entry(name);
        return entry == null ? null : kind.cast(entry.value());
    }

    /** What is cached under a name, if it shows exactly this snapshot. */
    @Nullable
    T peek(Object name, Snapshot snapshot) {
        Entry entry = entry(name);
        return entry == null || entry.version() != snapshot.version() ? null : kind.cast(entry.value());
    }

    /** The structure for a snapshot, if one that {@code suits} the reader is cached and can be patched. */
    @Nullable
    T find(Object name, Snapshot snapshot, Predicate<T> suits) {
        Entry entry = entry(name);
        if (entry == null || !suits.test(kind.cast(entry.value()))) {
            return null;
        }
        Snapshot published = snapshot.published();
        T value = patch(kind.cast(entry.value()), entry.version(), published);
        if (value != null && entry.version().isBefore(published.version())) {
            keep(name, value, published.version());
        }
        return value == null ? null : patch(value, published.version(), snapshot);
    }

    /** As {@link #find}, but what is missing is built, for the snapshot, and kept without the reader's own changes. */
    T get(Object name, Snapshot snapshot, Predicate<T> suits, Runnable cancellation, Supplier<T> builder) {
        T found = find(name, snapshot, suits);
        return found != null
                ? found
                : building.exclusively(cancellation, () -> {
                    T builtMeanwhile = find(name, snapshot, suits);
                    if (builtMeanwhile != null) {
                        return builtMeanwhile;
                    }
                    T built = builder.get();
                    T shared = patch(built, snapshot.version(), snapshot.published());
                    if (shared != null) {
                        keep(name, shared, snapshot.published().version());
                    }
                    return built;
                });
    }

    /** Does some work while nothing is being built. */
    <R> R exclusively(Runnable cancellation, Supplier<R> work) {
        return building.exclusively(cancellation, work);
    }

    /** Patches each structure up to a published snapshot or drops it, so that none holds on to the older journal. */
    void refresh(Snapshot snapshot) {
        forEach((key, entry) -> {
            if (entry.version().isBefore(snapshot.version())) {
                T value = patch(kind.cast(entry.value()), entry.version(), snapshot);
                if (value == null) {
                    account.forget(key);
                } else {
                    keep(key.name(), value, snapshot.version());
                }
            }
        });
    }

    /** All that is cached, at whichever versions. */
    List<T> values() {
        List<T> values = new ArrayList<>();
        forEach((key, entry) -> values.add(kind.cast(entry.value())));
        return values;
    }

    void clear() {
        forEach((key, entry) -> account.forget(key));
    }

    private void forEach(BiConsumer<Key, Entry> action) {
        account.caches().forEach((name, value) -> {
            if (name instanceof Key key && key.kind() == kind) {
                action.accept(key, (Entry) value);
            }
        });
    }

    private @Nullable T patch(T value, Version from, Snapshot to) {
        return from == to.version() ? value : value.patched(from, to);
    }

    /** Stores a structure, unless the cached one is as new and serves the same readers. */
    private void keep(Object name, T value, Version version) {
        Entry old = entry(name);
        if (old == null
                || old.version().isBefore(version)
                || !kind.cast(old.value()).subsumes(value)) {
            account.cache(new Key(kind, name), new Entry(value, version), value.bytes());
        }
    }

    private @Nullable Entry entry(Object name) {
        return (Entry) account.cached(new Key(kind, name));
    }
}
