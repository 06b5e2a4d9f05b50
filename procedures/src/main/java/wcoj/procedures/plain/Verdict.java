package wcoj.procedures.plain;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The planner's finding that Neo4j should run texts of one shape. It rests on the data and the parameters, so it holds only
 * until Neo4j has spent 128 times as long running such texts as the finding took. If that took 0.1 ms, 500 look-ups of 25 µs
 * go by before the next. A run of a second uses up 78 findings, so each of the next 78 runs is planned. Thread-safe.
 */
final class Verdict {
    private static final int RUNS_PER_FINDING = 128;

    /** A first finding is slow, since it parses the text and loads classes. */
    private static final long LONGEST_FINDING_NANOS = 200_000;

    private final AtomicLong nanosLeft = new AtomicLong();
    private volatile String reason = "";

    boolean holds() {
        return nanosLeft.get() > 0;
    }

    String reason() {
        return reason;
    }

    void found(String why, long nanos) {
        reason = why;
        nanosLeft.addAndGet(RUNS_PER_FINDING * Math.min(nanos, LONGEST_FINDING_NANOS));
    }

    void spentOnHost(long nanos) {
        nanosLeft.addAndGet(-nanos);
    }
}
