package wcoj.mirror.replica;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import wcoj.mirror.host.Store;

/** A daemon thread that is woken, never interrupted: an interrupt would close the store's files under it. */
public final class Background {
    private final Thread thread;

    public Background(String job, Store store, Runnable work) {
        thread = new Thread(work, "wcoj-" + job + "-" + store.name());
        thread.setDaemon(true);
    }

    /** May return early. */
    public static void pause(Duration duration) {
        LockSupport.parkNanos(duration.toNanos());
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        LockSupport.unpark(thread);
    }

    public void join() {
        wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
