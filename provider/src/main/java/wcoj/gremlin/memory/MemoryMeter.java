package wcoj.gremlin.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.QueryMemory;

/**
 * Keeps a transaction charged with what one script holds. For one thread at a time.
 *
 * <p>To measure that is costly, so the meter does it seldom, as a garbage collector would, and in between assumes that
 * the same share of the thread's allocations is kept. Say a measurement finds 40 MB, which is 10 MB more than 100 MB of
 * allocations ago. Then each further 10 MB of allocations add 1 MB to the charge, and the next measurement is due at
 * 60 MB. It comes sooner if the heap grows faster than that, or if the transaction refuses a charge: a script fails only
 * on what was measured. Whatever a measurement no longer finds is given back.
 */
public final class MemoryMeter implements AutoCloseable {
    /** A script that allocates less than this is never measured. */
    private static final long MIN_INTERVAL = 4 << 20;

    /** A script that does not grow is measured after allocating this many times what it holds. */
    private static final int MAX_INTERVAL_FACTOR = 32;

    /** The allocations between two updates of the estimate. */
    private static final long UPDATE_INTERVAL = 256 << 10;

    /** Charges are multiples of this, so that most calls leave the transaction alone. */
    private static final long GRAIN = 32 << 10;

    /** More than any limit, and safe to add to. */
    private static final double MOST_BYTES = 1L << 56;

    private final QueryMemory memory;
    private final Runnable checkCancelled;
    private final HeapActivity heap = new HeapActivity();
    private final List<@Nullable Object> roots = new ArrayList<>();

    private long measured;
    private double keptShare;
    private long interval = MIN_INTERVAL;
    private long nextUpdate = UPDATE_INTERVAL;
    private long estimate;
    private long pinned;
    private long charged;

    /** @param checkCancelled throws if the script is to stop */
    public MemoryMeter(QueryMemory memory, Runnable checkCancelled) {
        this.memory = memory;
        this.checkCancelled = checkCancelled;
    }

    /** From now on, counts all that can be reached from the object. */
    void track(Object root) {
        roots.add(root);
    }

    /** Brings the charge up to date. Throws the host's error if the script is over its limit, or is to stop. */
    public void check() {
        check(null, 0);
    }

    /**
     * As {@link #check()}, before a step that allocates much at one go.
     *
     * @param input what the step works on, which may be reachable from nowhere else
     * @param forecast the bytes that the step will need
     */
    void check(@Nullable Object input, double forecast) {
        checkCancelled.run();
        long allocated = heap.allocated();
        boolean update = allocated >= nextUpdate;
        if (update) {
            nextUpdate = allocated + UPDATE_INTERVAL;
            long growth = (long) (keptShare * allocated);
            estimate = measured + growth;
            long unexplained = Math.min(allocated, heap.survived()) - growth;
            if (allocated >= interval || unexplained > MIN_INTERVAL + measured / 8) {
                measure(input);
            }
        }
        long extra = (long) Math.min(forecast, MOST_BYTES);
        if (update || estimate + pinned + extra > charged) {
            settle(input, extra);
        }
    }

    /** Charges for memory that no measurement can find, until {@link #unpin}. Returns the bytes that it pinned. */
    public long pin(double bytes) {
        long whole = (long) Math.min(bytes, MOST_BYTES);
        if (estimate + pinned + whole > charged) {
            checkCancelled.run();
            settle(null, whole);
        }
        pinned += whole;
        return whole;
    }

    public void unpin(long bytes) {
        pinned -= bytes;
    }

    @Override
    public void close() {
        roots.clear();
        charge(0);
    }

    private void settle(@Nullable Object input, long extra) {
        try {
            charge(estimate + pinned + extra);
        } catch (RuntimeException refused) {
            measure(input);
            // With some room to spare, or a script at its limit would be measured over and over.
            charge(estimate + estimate / 16 + pinned + extra);
        }
    }

    private void measure(@Nullable Object input) {
        long allocated = heap.allocated();
        List<@Nullable Object> all = new ArrayList<>(roots);
        all.add(input);
        long found = Footprint.of(all, checkCancelled);
        if (allocated >= UPDATE_INTERVAL) {
            keptShare = Math.max(0, found - measured) / (double) allocated;
        }
        double untilHalfMore = keptShare == 0 ? Double.MAX_VALUE : found / 2.0 / keptShare;
        long longest = Math.min(2 * interval, MAX_INTERVAL_FACTOR * found);
        interval = Math.max(MIN_INTERVAL, (long) Math.min(untilHalfMore, (double) longest));
        measured = found;
        estimate = found;
        nextUpdate = UPDATE_INTERVAL;
        heap.restart();
    }

    private void charge(long bytes) {
        long rounded = (bytes + GRAIN - 1) / GRAIN * GRAIN;
        if (rounded > charged) {
            memory.allocate(rounded - charged);
        } else if (rounded < charged) {
            memory.release(charged - rounded);
        }
        charged = rounded;
    }
}
