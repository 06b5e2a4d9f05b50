package wcoj.core.graph.engine;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import wcoj.core.graph.cache.TrieCache.Gap;

/**
 * Chooses between the Ring, which is slow, and tries, which have to be decoded first. This is the ski rental problem:
 * time on the Ring is rent, and decoding is the price. Once the rent of small queries adds up to the price, the next
 * query decodes, so that at most twice the best choice is paid. The tries are arrays, or LOUDS tries if the budget is
 * short. One per index.
 *
 * <p>Decoding a million pairs takes about 40 ms. Queries that take 0.1 ms on the Ring run there until 400 of them have.
 */
final class EngineChoice {
    static final Choice NO_ROOM = new Choice(Engine.RING, "the memory budget has no room for the tries");

    /** In a meter's steps, which take about a nanosecond. */
    private static final long DECODING_PER_PAIR = 40;

    /** Without room for arrays there is none for decoding in bulk, and each pair costs leaps in the Ring. */
    private static final long LEAPING_PER_PAIR = 800;

    /** How much longer a plan takes on the Ring than on tries. */
    private static final double RING_SLOWDOWN = 60;

    private final AtomicLong rent = new AtomicLong();

    /**
     * An engine, and why.
     *
     * @param allowance if finite, the steps after which the Ring gives up and the query starts over on tries
     * @param buys whether the engine decodes tries that later queries need not rent
     */
    record Choice(Engine engine, String reason, long allowance, boolean buys) {
        Choice(Engine engine, String reason) {
            this(engine, reason, Long.MAX_VALUE, false);
        }
    }

    /** Chooses for a query that would take {@code cost} on arrays. */
    Choice choose(Gap arrays, Supplier<Gap> louds, double cost) {
        return arrays.fits() ? rentOrBuy(Engine.TRIE, arrays, DECODING_PER_PAIR, cost) : without(louds.get(), cost);
    }

    /** Chooses when there is no room for arrays. */
    Choice without(Gap louds, double cost) {
        return louds.fits() ? rentOrBuy(Engine.LOUDS, louds, LEAPING_PER_PAIR, cost) : NO_ROOM;
    }

    private Choice rentOrBuy(Engine engine, Gap gap, long perPair, double cost) {
        String tries = engine == Engine.TRIE ? "tries" : "compact tries";
        String why = engine == Engine.TRIE ? "" : "the memory budget has no room for arrays, and ";
        if (gap.pairs() == 0) {
            return new Choice(engine, why + "the " + tries + " are cached");
        }
        long allowance = perPair * gap.pairs() - rent.get();
        return cost * RING_SLOWDOWN < (double) allowance
                ? new Choice(
                        Engine.RING, why + "the query reads too little to pay for decoding " + tries, allowance, false)
                : new Choice(engine, why + "the query reads enough to pay for decoding " + tries, Long.MAX_VALUE, true);
    }

    void rented(long steps) {
        rent.addAndGet(steps);
    }

    void bought() {
        rent.set(0);
    }
}
