package wcoj.core.graph.cache;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Keeps two queries from decoding the same relation. One that waits can still be cancelled. */
final class DecodingLock {
    private static final long POLL_MILLIS = 20;

    private final ReentrantLock lock = new ReentrantLock();

    <T> T exclusively(Runnable cancellation, Supplier<T> work) {
        try {
            while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                cancellation.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancellation.run();
            return work.get();
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
