package wcoj.core.engine;

import java.util.concurrent.atomic.AtomicLong;
import wcoj.core.cache.TrieCache;

/**
 * Chooses between the Ring, which is slow, and tries, which have to be decoded first: a problem of renting or buying.
 * Small queries rent. Once their rent adds up to the price, the next one buys, so that at most twice the best choice is
 * paid. One per index.
 */
final class EngineChoice {
    /** In a meter's steps, which take about a nanosecond. */
    private static final long DECODING_PER_PAIR = 40;

    /** How much longer a plan takes on the Ring than on tries. */
    private static final double RING_SLOWDOWN = 60;

    private final AtomicLong rent = new AtomicLong();

    /**
     * An engine, and why.
     *
     * @param allowance if finite, the steps after which the Ring gives up and the query starts over on tries
     */
    record Choice(Engine engine, String reason, long allowance) {}

    /** Chooses for a query that would take {@code cost} on tries. */
    Choice choose(Engine asked, TrieCache.Gap gap, double cost) {
        if (asked != Engine.AUTO) {
            return new Choice(asked, "the engine was asked for", Long.MAX_VALUE);
        }
        if (!gap.fits()) {
            return new Choice(Engine.RING, "the memory budget has no room for the tries", Long.MAX_VALUE);
        }
        if (gap.pairs() == 0) {
            return new Choice(Engine.TRIE, "the tries are cached", Long.MAX_VALUE);
        }
        long allowance = DECODING_PER_PAIR * gap.pairs() - rent.get();
        return cost * RING_SLOWDOWN < (double) allowance
                ? new Choice(Engine.RING, "the query reads too little to pay for decoding tries", allowance)
                : new Choice(Engine.TRIE, "the query reads enough to pay for decoding tries", Long.MAX_VALUE);
    }

    void rented(long steps) {
        rent.addAndGet(steps);
    }

    void bought() {
        rent.set(0);
    }
}
