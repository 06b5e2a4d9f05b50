package wcoj.procedures.watch;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The callers that wait for the follower. Each is woken only once its own condition holds. Thread-safe. */
final class Waiters {
    /** How soon a waiting caller notices that it is cancelled. */
    private static final long CHECK_NANOS = 20_000_000;

    private final Queue<Waiter> waiting = new ConcurrentLinkedQueue<>();

    private record Waiter(Thread thread, BooleanSupplier condition) {}

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /**
     * Returns whether the condition came to hold in time.
     *
     * @param prompt wakes whoever makes it hold
     * @param check throws to stop the waiting
     */
    boolean await(BooleanSupplier condition, long nanos, Runnable prompt, Runnable check) {
        if (condition.getAsBoolean() || nanos <= 0) {
            return condition.getAsBoolean();
        }
        long start = System.nanoTime();
        Waiter waiter = new Waiter(Thread.currentThread(), condition);
        waiting.add(waiter);
        try {
            while (!condition.getAsBoolean()) {
                long left = nanos - (System.nanoTime() - start);
                if (left <= 0) {
                    return false;
                }
                check.run();
                if (Thread.currentThread().isInterrupted()) {
                    throw new IllegalStateException("The thread was interrupted while it waited for a watch");
                }
                prompt.run();
                LockSupport.parkNanos(Math.min(left, CHECK_NANOS));
            }
            return true;
        } finally {
            waiting.remove(waiter);
        }
    }

    void signal() {
        for (Waiter waiter : waiting) {
            if (waiter.condition().getAsBoolean()) {
                LockSupport.unpark(waiter.thread());
            }
        }
    }
}
