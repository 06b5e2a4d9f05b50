package wcoj.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wcoj.benchmarks.measure.Trial.Sample;

/** The runs of a trial after its first. Each must give the same answer. */
final class Repetitions {
    private final Trial trial;
    private final Sample first;
    private final double limitMillis;
    private final List<Double> times = new ArrayList<>();

    Repetitions(Trial trial, Sample first, double limitMillis) {
        this.trial = trial;
        this.first = first;
        this.limitMillis = limitMillis;
    }

    /** Runs at least once, and until it has had so long. */
    void runFor(double millis) {
        long end = System.nanoTime() + (long) (millis * 1e6);
        do {
            Sample next = trial.run(2 * limitMillis).orElse(first);
            if (!next.answer().equals(first.answer())) {
                throw new IllegalStateException("The answer changed from " + first.answer() + " to " + next.answer());
            }
            times.add(next.millis());
        } while (System.nanoTime() < end);
    }

    void forgetTimes() {
        times.clear();
    }

    /** The median of the later half. */
    double warm() {
        return times.isEmpty() ? first.millis() : Timing.median(times.subList(times.size() / 2, times.size()));
    }

    Timing timing() {
        return new Timing(Optional.of(first.answer()), Figure.of(first.millis()), Figure.of(warm()));
    }
}
