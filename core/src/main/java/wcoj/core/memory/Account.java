package wcoj.core.memory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One database's share of a {@link MemoryBudget}: reserved bytes, which stay until released, and caches, which may go
 * at any time. Thread-safe. A closed account holds nothing and has no room.
 */
public final class Account implements AutoCloseable {
    private final MemoryBudget budget;
    private final Map<Object, Cache> caches = new HashMap<>();
    private long reserved;
    private long cacheBytes;
    private boolean closed;

    Account(MemoryBudget budget) {
        this.budget = budget;
    }

    /** Takes needed memory, evicting any account's caches for it, or throws {@link OverBudgetException}. */
    public void reserve(long bytes) {
        synchronized (budget) {
            if (!tryReserve(bytes)) {
                throw new OverBudgetException(bytes, room());
            }
        }
    }

    /** Like {@link #reserve}, but returns false, having evicted nothing, if the bytes cannot fit. */
    public boolean tryReserve(long bytes) {
        requireSize(bytes);
        synchronized (budget) {
            if (bytes > room()) {
                return false;
            }
            budget.makeRoom(bytes);
            budget.addReserved(bytes);
            reserved += bytes;
            return true;
        }
    }

    public void release(long bytes) {
        requireSize(bytes);
        synchronized (budget) {
            if (closed) {
                return;
            }
            if (bytes > reserved) {
                throw new IllegalStateException("Released " + bytes + " bytes, but only " + reserved + " are reserved");
            }
            budget.addReserved(-bytes);
            reserved -= bytes;
        }
    }

    /** The value under a key, which becomes the most recently used. */
    public @Nullable Object cached(Object key) {
        synchronized (budget) {
            Cache cache = caches.get(key);
            if (cache == null) {
                return null;
            }
            budget.remove(cache);
            budget.add(cache);
            return cache.value;
        }
    }

    /** Replaces the value under a key. Returns false if the new one cannot fit; the old one goes either way. */
    public boolean cache(Object key, Object value, long bytes) {
        requireSize(bytes);
        synchronized (budget) {
            forget(key);
            if (closed || bytes > room()) {
                return false;
            }
            budget.makeRoom(bytes);
            Cache cache = new Cache(key, value, bytes);
            caches.put(key, cache);
            budget.add(cache);
            cacheBytes += bytes;
            return true;
        }
    }

    public void forget(Object key) {
        synchronized (budget) {
            Cache cache = caches.get(key);
            if (cache != null) {
                cache.evict();
            }
        }
    }

    /** A copy of the keys and values. Does not count as a use. */
    public Map<Object, Object> caches() {
        synchronized (budget) {
            Map<Object, Object> copy = new HashMap<>();
            caches.forEach((key, cache) -> copy.put(key, cache.value));
            return copy;
        }
    }

    public void dropCaches() {
        synchronized (budget) {
            List.copyOf(caches.values()).forEach(Cache::evict);
        }
    }

    /** What could be reserved if every cache of every account went. */
    public long room() {
        synchronized (budget) {
            return closed ? 0 : budget.room();
        }
    }

    /** Reserved and cached bytes together. */
    public long totalBytes() {
        synchronized (budget) {
            return reserved + cacheBytes;
        }
    }

    public long cacheBytes() {
        synchronized (budget) {
            return cacheBytes;
        }
    }

    @Override
    public void close() {
        synchronized (budget) {
            dropCaches();
            release(reserved);
            closed = true;
        }
    }

    private static void requireSize(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("A size cannot be negative: " + bytes);
        }
    }

    final class Cache {
        final long bytes;
        private final Object key;
        private final Object value;

        private Cache(Object key, Object value, long bytes) {
            this.key = key;
            this.value = value;
            this.bytes = bytes;
        }

        void evict() {
            caches.remove(key);
            budget.remove(this);
            cacheBytes -= bytes;
        }
    }
}
