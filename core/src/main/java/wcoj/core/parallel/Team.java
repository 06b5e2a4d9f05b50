package wcoj.core.parallel;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A caller and the threads that may help it with a loop. The caller works too, and finishes alone if no helper comes.
 * When a loop returns or throws, no thread is in it any more, and the caller sees all that the helpers wrote.
 *
 * @param helpers runs a task some time, or never
 * @param threads how many may work at once, the caller's included
 * @param cancellation throws to stop a loop; runs on the caller's thread, before each of its parts
 */
public record Team(Executor helpers, int threads, Runnable cancellation) {
    public static final Team ALONE = alone(() -> {});

    /** Simple work on this many elements takes several times as long as waking a thread. */
    public static final int GRAIN = 1 << 16;

    /** Work on the positions {@code [from, to)}. */
    public interface RangeWork {
        void run(int from, int to);
    }

    public static Team alone(Runnable cancellation) {
        return new Team(Runnable::run, 1, cancellation);
    }

    /** Covers {@code [0, size)} with ranges that start at the multiples of {@code grain}. */
    public void forEachRange(int size, int grain, RangeWork work) {
        forEach(ranges(size, grain), part -> work.run(part * grain, (int) Math.min(size, (part + 1L) * grain)));
    }

    /** How many ranges {@link #forEachRange} makes. */
    public static int ranges(int size, int grain) {
        return (int) ((size + grain - 1L) / grain);
    }

    /** Runs the parts {@code [0, parts)}, each once. Throws what a part threw. */
    public void forEach(int parts, IntConsumer part) {
        Loop loop = new Loop(parts, part);
        try {
            for (int helper = 1; helper < Math.min(threads, parts); helper++) {
                helpers.execute(loop::help);
            }
            do {
                cancellation.run();
            } while (loop.runNext());
        } finally {
            loop.end();
        }
        loop.rethrow();
    }

    private static final class Loop {
        private final int parts;
        private final AtomicInteger next = new AtomicInteger();

        /** A permit for each part that is over. */
        private final Semaphore done = new Semaphore(0);

        /** Null after the end, so that a task that still waits for a helper keeps no array alive. */
        private volatile @Nullable IntConsumer work;

        private volatile @Nullable Throwable failure;

        Loop(int parts, IntConsumer work) {
            this.parts = parts;
            this.work = work;
        }

        void help() {
            while (runNext()) {}
        }

        /** Returns false if no part was left, or one has failed. */
        boolean runNext() {
            IntConsumer current = work;
            if (current == null || failure != null) {
                return false;
            }
            int part = next.getAndIncrement();
            if (part >= parts) {
                return false;
            }
            try {
                current.accept(part);
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                done.release();
            }
            return true;
        }

        /** Lets no further part begin, and waits for those that have. */
        void end() {
            done.acquireUninterruptibly(Math.min(parts, next.getAndSet(parts)));
            work = null;
        }

        void rethrow() {
            Throwable failed = failure;
            if (failed instanceof Error error) {
                throw error;
            }
            if (failed instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
