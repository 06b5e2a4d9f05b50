package wcoj.core.graph.join;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.plan.SearchPlan;

/**
 * One thread's backtracking search for the matches of a plan (Veldhuizen, 2014). It keeps its own stack, so it can
 * pause anywhere and go on later, on any thread.
 */
public final class Search {
    /** What a choice and its checks cost, in the meter's steps. */
    private static final int STEPS_PER_CHOICE = 8;

    private static final int NOT_STARTED = -2;

    private final Frame frame;
    private final BooleanSupplier[] preconditions;
    private final Step[] steps;
    private final BooleanSupplier[][] checks;

    /** For each depth, the product of the weights above it. */
    private final long[] weights;

    /** The depth at which the search goes on after a match. */
    private final int resumeAt;

    private final @Nullable Morsels morsels;
    private int depth = NOT_STARTED;

    public enum Outcome {
        MATCH,
        PAUSED,
        DONE
    }

    private Search(
            SearchPlan plan, Inputs inputs, Frame frame, int given, boolean existenceOnly, @Nullable Morsels morsels) {
        this.frame = frame;
        this.morsels = morsels;
        StepFactory maker = new StepFactory(inputs, frame, given, existenceOnly);
        Checks conditions = new Checks(inputs, frame, plan.nested());
        preconditions = conditions.of(plan.preconditions());
        steps = new Step[plan.stages().size()];
        checks = new BooleanSupplier[steps.length][];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = maker.next(plan.stages().get(i).operator(), i == 0 ? morsels : null);
            checks[i] = conditions.of(inputs.checksOf(plan.stages().get(i)));
        }
        weights = new long[steps.length + 1];
        weights[0] = 1;
        resumeAt = existenceOnly ? plan.lastWanted() : steps.length - 1;
    }

    /**
     * Searches the nodes of the first variable that it can claim from {@code morsels}.
     *
     * @param existenceOnly whether one match is enough for each binding of the wanted variables; weights then mean
     *     nothing
     */
    public static Search of(SearchPlan plan, Inputs inputs, Meter meter, Morsels morsels, boolean existenceOnly) {
        return new Search(plan, inputs, new Frame(meter, inputs.tries().nodeLimit()), 0, existenceOnly, morsels);
    }

    /** Decides whether the binding of {@code outer} extends to a match of a nested pattern. */
    static BooleanSupplier nested(SearchPlan plan, Inputs inputs, Frame outer, int given) {
        Search search = new Search(plan, inputs, outer.nested(), given, true, null);
        return () -> {
            search.frame.touch(given);
            search.depth = NOT_STARTED;
            return search.next(Long.MAX_VALUE) == Outcome.MATCH;
        };
    }

    /**
     * Keeps only the smallest match of each subgraph. The plan must bind every variable.
     *
     * @param unpartitioned decides the conditions for the other matches, which may lie in any partition
     */
    public void keepSmallest(SearchPlan plan, Inputs unpartitioned) {
        if (steps.length > 0) {
            BooleanSupplier[] last = checks[steps.length - 1];
            checks[steps.length - 1] = Arrays.copyOf(last, last.length + 1);
            checks[steps.length - 1][last.length] = new SmallestMatch(plan, unpartitioned, frame);
        }
    }

    /** Lets a guide stand in for the steps. Call it before {@link #next}. */
    public void follow(Guide guide) {
        for (int stage = 0; stage < steps.length; stage++) {
            steps[stage] = guide.replace(stage, steps[stage]);
        }
    }

    /** Goes on to the next match, unless the meter reaches {@code untilSteps} first. */
    public Outcome next(long untilSteps) {
        if (depth == NOT_STARTED) {
            depth = -1;
            if (!Checks.allHold(preconditions)) {
                return Outcome.DONE;
            }
            if (steps.length == 0) {
                return morsels == null || morsels.claim(0) == 0 ? Outcome.MATCH : Outcome.DONE;
            }
            steps[++depth].open();
        }
        Meter meter = frame.meter;
        while (depth >= 0) {
            if (meter.steps() >= untilSteps) {
                return Outcome.PAUSED;
            }
            Step step = steps[depth];
            if (!step.advance()) {
                depth--;
                continue;
            }
            meter.add(STEPS_PER_CHOICE);
            if (Checks.allHold(checks[depth])) {
                weights[depth + 1] = Saturating.multiply(weights[depth], step.weight);
                if (depth == steps.length - 1) {
                    depth = resumeAt;
                    return Outcome.MATCH;
                }
                steps[++depth].open();
            }
        }
        return Outcome.DONE;
    }

    /** How many matches the current one stands for. */
    public long weight() {
        return weights[steps.length];
    }

    public Frame frame() {
        return frame;
    }
}
