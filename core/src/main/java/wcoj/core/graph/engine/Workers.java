package wcoj.core.graph.engine;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import wcoj.core.parallel.Team;

/**
 * The threads that help with joins. A join never depends on them: its caller works too, and finishes alone if none is
 * free. Threads start on demand and end when idle.
 */
public final class Workers implements AutoCloseable {
    private static final long IDLE_SECONDS = 2;

    /** Offers beyond this are dropped; the pool is busy anyway. */
    private static final int MAX_WAITING = 1024;

    private final ThreadPoolExecutor pool;

    public Workers(int threads) {
        AtomicInteger started = new AtomicInteger();
        int size = Math.max(1, threads);
        pool = new ThreadPoolExecutor(
                size,
                size,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_WAITING),
                task -> {
                    Thread thread = new Thread(task, "wcoj-worker-" + started.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
        pool.allowCoreThreadTimeOut(true);
    }

    int threads() {
        return pool.getMaximumPoolSize();
    }

    /** The caller and as many of these threads as the options allow. */
    Team team(Options options) {
        return new Team(pool, Math.min(options.concurrency(), threads() + 1), options.cancellation());
    }

    /** Runs a task some time, or never. */
    void offer(Runnable task) {
        pool.execute(task);
    }

    /** Starts no more tasks. Those that run end with their join. */
    @Override
    public void close() {
        pool.shutdownNow();
    }
}
