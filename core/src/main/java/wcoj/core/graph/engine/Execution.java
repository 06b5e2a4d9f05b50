package wcoj.core.graph.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Kernel;
import wcoj.core.graph.intersect.Meter;

/**
 * The threads of one run of a join. Only the caller's thread talks to the host: it polls for cancellation, reports the
 * working memory of all threads, and rethrows what a helper threw. Helpers are called in once the join has shown itself
 * to be large, so a small one pays nothing for them.
 */
final class Execution implements AutoCloseable {
    /** The caller works alone for this many steps: about as long as it takes to wake a thread. */
    private static final long STEPS_ALONE = 60_000;

    private static final int SPINS_BEFORE_SLEEP = 2000;
    private static final long SLEEP_NANOS = 5_000_000;

    private final Options options;
    private final Workers workers;
    private final Set<Kernel> kernels;
    private final List<Meter> meters = new ArrayList<>();
    private final AtomicLong wantedBytes = new AtomicLong();
    private final AtomicInteger helping = new AtomicInteger();
    private volatile Thread caller = Thread.currentThread();
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;
    private long settledBytes;
    private long allowance;
    private @Nullable Runnable recruit;

    /** Thrown through the caller's search when the run has used up its allowance. */
    static final class AllowanceSpent extends RuntimeException {
        AllowanceSpent() {
            super(null, null, false, false);
        }
    }

    /** Thrown through a helper's search when the run is over. */
    private static final class Stopped extends RuntimeException {
        Stopped() {
            super(null, null, false, false);
        }
    }

    /** A run with a finite {@code allowance} of steps stays on the caller's thread until that is lifted. */
    Execution(Options options, Matcher matcher, long allowance) {
        this.options = options;
        workers = matcher.workers;
        kernels = matcher.kernelsUsed;
        this.allowance = allowance;
    }

    void liftAllowance() {
        allowance = Long.MAX_VALUE;
    }

    boolean hasAllowance() {
        return allowance != Long.MAX_VALUE;
    }

    int helpers() {
        return Math.min(options.concurrency() - 1, workers.threads());
    }

    boolean deservesHelp(long steps) {
        return steps >= STEPS_ALONE && !hasAllowance();
    }

    /** A meter for one search or count, which may move between threads. */
    synchronized Meter newMeter() {
        Meter meter = new Meter(new Meter.Owner() {
            @Override
            public void checkpoint(long steps) {
                Execution.this.checkpoint(steps);
            }

            @Override
            public void charge(long bytes) {
                Execution.this.charge(bytes);
            }

            @Override
            public void used(Kernel kernel) {
                kernels.add(kernel);
            }
        });
        meters.add(meter);
        return meter;
    }

    synchronized long steps() {
        return meters.stream().mapToLong(Meter::steps).sum();
    }

    /** Runs {@code work} on the caller's thread, and on helpers if it takes long. Returns the result of each. */
    <T> List<T> together(Function<Meter, T> work) {
        List<T> results = new ArrayList<>();
        Runnable share = () -> {
            T result = work.apply(newMeter());
            synchronized (results) {
                results.add(result);
            }
        };
        recruit = () -> {
            for (int i = 0; i < helpers(); i++) {
                offer(share);
            }
        };
        share.run();
        recruit = null;
        // A helper that starts from here on finds all work claimed, so its result is not needed.
        for (int waits = 0; helping.get() > 0; waits++) {
            pause(waits);
        }
        poll();
        synchronized (results) {
            return List.copyOf(results);
        }
    }

    /** Lets a helper run a task, if one gets to it before the run is over. */
    void offer(Runnable task) {
        workers.offer(() -> {
            helping.incrementAndGet();
            try {
                if (!stopped) {
                    task.run();
                }
            } catch (Stopped ignored) {
                // The caller has its answer, or its error.
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                helping.decrementAndGet();
                wakeCaller();
            }
        });
    }

    boolean isStopped() {
        return stopped;
    }

    /** The host may read on from another thread than the one that began. */
    void adoptCaller() {
        caller = Thread.currentThread();
    }

    void wakeCaller() {
        LockSupport.unpark(caller);
    }

    /** Waits a little for helpers: at first by spinning, since their last morsels are short. */
    void pause(int waits) {
        if (waits < SPINS_BEFORE_SLEEP) {
            Thread.onSpinWait();
        } else {
            poll();
            LockSupport.parkNanos(SLEEP_NANOS);
        }
    }

    /** On the caller's thread: throws if the host cancelled, a helper failed or the memory is too much. */
    void poll() {
        options.cancellation().run();
        Throwable failed = failure;
        if (failed instanceof Error error) {
            throw error;
        }
        if (failed instanceof RuntimeException exception) {
            throw exception;
        }
        settle();
    }

    void charge(long bytes) {
        wantedBytes.addAndGet(bytes);
        if (isCaller()) {
            settle();
        }
    }

    /** Stops the helpers, which notice within one report of their meters, and gives the memory back. */
    @Override
    public void close() {
        stopped = true;
        options.memory().release(settledBytes);
        settledBytes = 0;
    }

    private void checkpoint(long steps) {
        if (stopped) {
            throw new Stopped();
        }
        if (isCaller()) {
            poll();
            if (steps > allowance) {
                throw new AllowanceSpent();
            }
            if (recruit != null && deservesHelp(steps)) {
                recruit.run();
                recruit = null;
            }
        }
    }

    private void settle() {
        long more = wantedBytes.get() - settledBytes;
        if (more > 0) {
            options.memory().allocate(more);
        } else if (more < 0) {
            options.memory().release(-more);
        }
        settledBytes += more;
    }

    private boolean isCaller() {
        return Thread.currentThread().equals(caller);
    }
}
