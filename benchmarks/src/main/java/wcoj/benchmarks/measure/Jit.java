package wcoj.benchmarks.measure;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Java's compiler, which takes a core from whatever is being timed, and leaves it on slow code until it is through. */
public final class Jit {
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Duration IDLE = Duration.ofMillis(10);
    private static final int MAX_PAUSES = 200;

    private Jit() {}

    /** The time that its finished compilations took. */
    static long millis() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }

    /** Waits until the whole process is idle, for ten seconds at most. */
    public static void awaitIdle() {
        for (int pauses = 0; pauses < MAX_PAUSES; pauses++) {
            Duration before = processorTime();
            LockSupport.parkNanos(PAUSE.toNanos());
            if (processorTime().minus(before).compareTo(IDLE) <= 0) {
                return;
            }
        }
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
