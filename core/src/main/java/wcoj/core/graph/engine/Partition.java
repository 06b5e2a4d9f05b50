package wcoj.core.graph.engine;

/**
 * One of {@code of} disjoint shares of a result. A match belongs to the share of the node of its variable 0, so shares
 * depend on the host's ids alone, and not on a plan, a cache or an engine.
 */
public record Partition(int index, int of) {
    public static final Partition WHOLE = new Partition(0, 1);

    /** As a fraction of 2<sup>64</sup>. Its multiples spread any run of ids more evenly than a random hash does. */
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    public Partition {
        if (index < 0 || index >= of) {
            throw new IllegalArgumentException("There is no share " + index + " of " + of);
        }
    }

    /** The share of a node. Copies of a database may run different releases, so this must never change. */
    public static int shareOf(long hostId, int of) {
        return (int) ((((hostId * GOLDEN_RATIO) >>> 32) * of) >>> 32);
    }
}
