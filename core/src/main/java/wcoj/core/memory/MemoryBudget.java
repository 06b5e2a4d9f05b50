package wcoj.core.memory;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A limit on the bytes that all {@link Account}s hold together. Caches give way, least recently used first, whoever
 * owns them. This object's monitor guards the accounts too, and is held for bookkeeping only.
 */
public final class MemoryBudget {
    private final long limit;
    private final Set<Account.Cache> leastRecentFirst = new LinkedHashSet<>();
    private long reserved;
    private long cached;

    public MemoryBudget(long limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("A memory budget cannot be negative: " + limit);
        }
        this.limit = limit;
    }

    public static MemoryBudget unlimited() {
        return new MemoryBudget(Long.MAX_VALUE);
    }

    public long limit() {
        return limit;
    }

    public Account open() {
        return new Account(this);
    }

    long room() {
        return limit - reserved;
    }

    /** Evicts until that many bytes, at most {@link #room}, are free. */
    void makeRoom(long bytes) {
        while (room() - cached < bytes) {
            leastRecentFirst.iterator().next().evict();
        }
    }

    void addReserved(long bytes) {
        reserved += bytes;
    }

    void add(Account.Cache cache) {
        leastRecentFirst.add(cache);
        cached += cache.bytes;
    }

    void remove(Account.Cache cache) {
        leastRecentFirst.remove(cache);
        cached -= cache.bytes;
    }
}
