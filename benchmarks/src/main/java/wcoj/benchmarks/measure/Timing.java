package wcoj.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wcoj.benchmarks.measure.Trial.Sample;

/**
 * The times of a trial, in milliseconds.
 *
 * @param answer empty if the first run was stopped; both times are then the limit, as lower bounds
 */
public record Timing(Optional<Object> answer, Figure first, Figure warm) {
    /** A trial is repeated until it has had this long. */
    private static final double BUDGET_MILLIS = 400;
    /** A first run that took this share of its limit is not repeated: a second would tell too little for its time. */
    private static final double LONG_RUN_SHARE = 0.25;
    /** A shorter run is always repeated, since a first run's overheads could make up much of it. */
    private static final double LONG_RUN_MILLIS = 1500;

    public static Timing of(Trial trial, double limitMillis) {
        return of(trial, limitMillis, BUDGET_MILLIS);
    }

    /** The warm time is the median of the later half of the repetitions, when the compiler has mostly settled. */
    public static Timing of(Trial trial, double limitMillis, double budgetMillis) {
        Optional<Sample> opening = trial.run(limitMillis);
        if (opening.isEmpty()) {
            Figure bound = Figure.atLeast(limitMillis);
            return new Timing(Optional.empty(), bound, bound);
        }
        Sample first = opening.get();
        List<Double> times = new ArrayList<>();
        long end = System.nanoTime() + (long) (budgetMillis * 1e6);
        boolean repeat = first.millis() < Math.max(LONG_RUN_MILLIS, LONG_RUN_SHARE * limitMillis);
        while (repeat && (times.isEmpty() || System.nanoTime() < end)) {
            Sample next = trial.run(2 * limitMillis).orElse(first);
            if (!next.answer().equals(first.answer())) {
                throw new IllegalStateException("The answer changed from " + first.answer() + " to " + next.answer());
            }
            times.add(next.millis());
        }
        double warm = times.isEmpty() ? first.millis() : median(times.subList(times.size() / 2, times.size()));
        return new Timing(Optional.of(first.answer()), Figure.of(first.millis()), Figure.of(warm));
    }

    /** The lower median. */
    public static double median(List<Double> values) {
        return values.stream().sorted().toList().get((values.size() - 1) / 2);
    }

    public double millis() {
        return warm.value();
    }

    /** The faster of the two. A run that finished beats one that was stopped. */
    public Timing better(Timing other) {
        if (answer.isPresent() != other.answer.isPresent()) {
            return answer.isPresent() ? this : other;
        }
        return other.millis() < millis() ? other : this;
    }
}
