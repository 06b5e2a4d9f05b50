package wcoj.mirror;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A daemon thread that is woken, never interrupted: an interrupt would close the store's files under it. */
final class Background {
    private final Thread thread;

    Background(String job, Store store, Runnable work) {
        thread = new Thread(work, "wcoj-" + job + "-" + store.name());
        thread.setDaemon(true);
    }

    /** May return early. */
    static void pause(Duration duration) {
        LockSupport.parkNanos(duration.toNanos());
    }

    void start() {
        thread.start();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    void join() {
        wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
