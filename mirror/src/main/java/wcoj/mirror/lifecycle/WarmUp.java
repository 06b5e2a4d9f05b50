package wcoj.mirror.lifecycle;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.neo4j.logging.Log;

/**
 * Runs some of our code once, on a thread of its own, so that the first query need not wait for Java to load and
 * compile that code. It ends at the first query on any mirror, or when a mirror stops. Nobody waits for it.
 */
public final class WarmUp {
    /** Is over before it starts. */
    public static final WarmUp NONE = new WarmUp(check -> {});

    static {
        NONE.end();
    }

    private final Consumer<Runnable> exercise;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean ended;

    /** @param exercise touches no database, and often runs the check that it is given, which throws to stop it */
    public WarmUp(Consumer<Runnable> exercise) {
        this.exercise = exercise;
    }

    void start(Log log) {
        if (!ended && !started.getAndSet(true)) {
            Thread thread = new Thread(() -> run(log), "wcoj-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Cheap enough to call for each query. */
    public void end() {
        if (!ended) {
            ended = true;
        }
    }

    private void run(Log log) {
        try {
            exercise.accept(() -> {
                if (ended) {
                    throw new CancellationException();
                }
            });
        } catch (RuntimeException | Error e) {
            if (!ended) {
                log.warn("wcoj: the warm-up failed, so the first query may be slow: " + e);
            }
        }
    }
}
