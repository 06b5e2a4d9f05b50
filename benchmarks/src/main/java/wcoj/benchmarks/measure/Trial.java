package wcoj.benchmarks.measure;

import java.util.Optional;
import java.util.function.Supplier;

/** Something to time. */
@FunctionalInterface
public interface Trial {
    /** One run that finished. */
    record Sample(Object answer, double millis) {}

    /** Runs once. Empty if it was stopped at the limit. */
    Optional<Sample> run(double limitMillis);

    /** A trial that is timed from outside, and always runs to its end. */
    static Trial of(Supplier<Object> work) {
        return limitMillis -> Optional.of(time(work));
    }

    /** A trial that {@code stop}, called from another thread, ends with an exception. */
    static Trial stoppable(Supplier<Object> work, Runnable stop) {
        return limitMillis -> {
            Alarm alarm = new Alarm(limitMillis, stop);
            try {
                return Optional.of(time(work));
            } catch (RuntimeException failure) {
                if (alarm.silence()) {
                    return Optional.empty();
                }
                throw failure;
            } finally {
                alarm.silence();
            }
        };
    }

    static Sample time(Supplier<Object> work) {
        long start = System.nanoTime();
        Object answer = work.get();
        return new Sample(answer, (System.nanoTime() - start) / 1e6);
    }
}
