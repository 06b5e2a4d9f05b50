package wcoj.core.graph.plan;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * The steps that planning a count may still take. Terms and their plans grow exponentially with the pattern, so
 * planning stops when it has cost as much as the search that it would replace, and after a fraction of a second in any
 * case.
 */
final class PlanningBudget {
    /** About what one step of planning takes. */
    private static final double NANOS_PER_STEP = 4000;

    /** Enough for the usual patterns of five variables, so that a plan is ready for when the graph grows. */
    private static final int MIN_STEPS = 5000;

    private static final int MAX_STEPS = 80_000;

    private int left;

    private static final class Exhausted extends RuntimeException {
        Exhausted() {
            super(null, null, false, false);
        }
    }

    PlanningBudget(SearchPlan alternative) {
        left = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, alternative.cost() / NANOS_PER_STEP));
    }

    /** The planner's plan; empty if it has none, or runs out of steps. */
    <T> Optional<T> within(Supplier<Optional<T>> planner) {
        try {
            return planner.get();
        } catch (Exhausted e) {
            return Optional.empty();
        }
    }

    void spend(int steps) {
        left -= steps;
        if (left < 0) {
            throw new Exhausted();
        }
    }
}
