package wcoj.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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

    private static final int MAX_ROUNDS = 5;
    private static final int TURNS = 12;

    /** A round in which Java compiled for more than this share of the time is done again. */
    private static final double COMPILER_IDLE = 0.1;

    /** Repeats in rounds, until Java's compiler has settled. */
    public static Timing of(Trial trial, double limitMillis) {
        return of(trial, limitMillis, Timing::settle);
    }

    /** For where there are too many trials to wait for the compiler. */
    public static Timing of(Trial trial, double limitMillis, double budgetMillis) {
        return of(trial, limitMillis, runs -> runs.runFor(budgetMillis));
    }

    private static Timing of(Trial trial, double limitMillis, Consumer<Repetitions> repeat) {
        Optional<Sample> first = trial.run(limitMillis);
        if (first.isEmpty()) {
            Figure bound = Figure.atLeast(limitMillis);
            return new Timing(Optional.empty(), bound, bound);
        }
        Repetitions runs = new Repetitions(trial, first.get(), limitMillis);
        if (first.get().millis() < Math.max(LONG_RUN_MILLIS, LONG_RUN_SHARE * limitMillis)) {
            repeat.accept(runs);
        }
        return runs.timing();
    }

    private static void settle(Repetitions runs) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            long compiled = Jit.millis();
            runs.forgetTimes();
            runs.runFor(BUDGET_MILLIS);
            if (runs.warm() > BUDGET_MILLIS) {
                return;
            }
            Jit.awaitIdle();
            if (Jit.millis() - compiled < COMPILER_IDLE * BUDGET_MILLIS) {
                return;
            }
        }
    }

    /**
     * Times trials that must finish, and then takes their warm times afresh in short turns, unless one is long. A
     * machine's speed drifts by more than such trials differ.
     */
    public static List<Timing> inTurns(List<Trial> trials, Function<Trial, Timing> alone, double limitMillis) {
        List<Timing> timings = trials.stream().map(alone).toList();
        if (timings.stream().anyMatch(timing -> timing.millis() > BUDGET_MILLIS / 2)) {
            return timings;
        }
        List<Repetitions> all = new ArrayList<>();
        for (Timing timing : timings) {
            Sample first = new Sample(timing.answer.orElseThrow(), timing.first.value());
            all.add(new Repetitions(trials.get(all.size()), first, limitMillis));
        }
        for (int turn = 0; turn < TURNS; turn++) {
            all.forEach(runs -> runs.runFor(BUDGET_MILLIS / TURNS));
        }
        return all.stream().map(Repetitions::timing).toList();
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
