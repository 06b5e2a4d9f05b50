package wcoj.benchmarks.measure;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Calls an action after a delay, unless it is silenced first. */
final class Alarm {
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "benchmark-alarm");
        thread.setDaemon(true);
        return thread;
    });

    private final Future<?> pending;
    private boolean silenced;
    private boolean rang;

    Alarm(double millis, Runnable action) {
        pending = CLOCK.schedule(() -> ring(action), (long) (millis * 1000), TimeUnit.MICROSECONDS);
    }

    private synchronized void ring(Runnable action) {
        if (!silenced) {
            rang = true;
            action.run();
        }
    }

    /** Returns whether it rang. After this call it never does. */
    synchronized boolean silence() {
        silenced = true;
        pending.cancel(false);
        return rang;
    }
}
