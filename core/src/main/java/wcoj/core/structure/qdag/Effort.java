package wcoj.core.structure.qdag;

import wcoj.core.memory.QueryMemory;

/** The cells that one evaluation has opened, and the memory that it holds. */
final class Effort {
    /** A host counts memory in steps of this size, so that a cell costs it no call. */
    private static final long STEP = 1 << 14;

    /** Where no host sets a limit, this one keeps the heap from running out. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private final QueryMemory memory;
    private final Runnable onVisit;
    long visited;
    long peakBytes;
    private long bytes;
    private long charged;

    Effort(QueryMemory memory, Runnable onVisit) {
        this.memory = memory;
        this.onVisit = onVisit;
    }

    void visit() {
        visited++;
        onVisit.run();
    }

    void allocate(long more) {
        bytes += more;
        peakBytes = Math.max(peakBytes, bytes);
        if (bytes > MAX_BYTES) {
            throw new IllegalStateException("Evaluating this formula needs over a quarter of the heap, " + MAX_BYTES
                    + " bytes. Select before projecting, ask for fewer results, or give the JVM more memory");
        }
        if (bytes > charged) {
            long step = Math.max(STEP, bytes - charged);
            memory.allocate(step);
            charged += step;
        }
    }

    /** The bytes stay charged to the host, for the next cells, until the query ends. */
    void release(long fewer) {
        bytes -= fewer;
    }
}
