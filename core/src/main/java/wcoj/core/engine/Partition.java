package wcoj.core.engine;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * One of {@code of} disjoint shares of a result. A match belongs to the share of the node of its variable 0, so shares
 * depend on the host's ids alone, and not on a plan, a cache or an engine.
 */
public record Partition(int index, int of) {
    public static final Partition WHOLE = new Partition(0, 1);

    public Partition {
        if (index < 0 || index >= of) {
            throw new IllegalArgumentException("There is no share " + index + " of " + of);
        }
    }

    /** The share of a node. Copies of a database may run different releases, so this must never change. */
    public static int shareOf(long hostId, int of) {
        return (int) Long.remainderUnsigned(HashCommon.murmurHash3(hostId), of);
    }
}
