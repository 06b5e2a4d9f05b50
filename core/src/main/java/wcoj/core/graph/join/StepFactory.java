package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Intersections;
import wcoj.core.graph.intersect.Intersections.Recipe;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Condition;

/** Makes the steps of one search, in order: with the kernels where the tries are arrays, else with the leapfrog. */
final class StepFactory {
    private final Inputs inputs;
    private final Frame frame;
    private final boolean existenceOnly;
    private final List<Integer> path = new ArrayList<>();
    private @Nullable Intersections intersections;

    /** The first {@code given} node variables are bound already. */
    StepFactory(Inputs inputs, Frame frame, int given, boolean existenceOnly) {
        this.inputs = inputs;
        this.frame = frame;
        this.existenceOnly = existenceOnly;
        for (int variable = 0; variable < given; variable++) {
            path.add(variable);
        }
    }

    Step next(SearchPlan.Operator step, @Nullable Morsels morsels) {
        if (step instanceof SearchPlan.BindNode bind) {
            Step made = bind(bind.constraints(), morsels);
            path.add(bind.constraints().node());
            return made;
        }
        if (step instanceof SearchPlan.TallyNode tally) {
            return tally(tally.constraints());
        }
        if (step instanceof SearchPlan.BindEdge bind) {
            return new EdgeStep(bind, inputs, frame);
        }
        return new TallyStep(new FreeEdges((SearchPlan.TallyEdge) step, inputs.tries(), frame), false);
    }

    private Step bind(SearchPlan.Constraints plan, @Nullable Morsels morsels) {
        SearchPlan.Seed seed = plan.seed();
        boolean readsTable = seed != null && seed.condition() instanceof Condition.Test;
        if (plan.sources().isEmpty() || readsTable || !(inputs.tries() instanceof CachedTries tries)) {
            return HybridStep.of(plan, inputs, frame, morsels);
        }
        Recipe recipe = recipe(plan, tries);
        return new ArrayStep(plan, kernels().candidates(start(seed, recipe), recipe), inputs, frame);
    }

    private Step tally(SearchPlan.Constraints plan) {
        if (plan.sources().isEmpty() || !(inputs.tries() instanceof CachedTries tries)) {
            LeapfrogStep choices = new LeapfrogStep(plan, inputs, frame, null);
            return new TallyStep(
                    () -> choices.total(existenceOnly), plan.sources().isEmpty());
        }
        return new TallyStep(kernels().tally(null, recipe(plan, tries))::total, false);
    }

    private @Nullable Candidates start(SearchPlan.@Nullable Seed seed, Recipe recipe) {
        if (seed == null) {
            return null;
        }
        return seed.condition() instanceof Condition.Anchor anchor
                ? kernels().constant(inputs.anchors().get(anchor.argument()), recipe)
                : kernels().same(seed.given().get(0), recipe);
    }

    private Recipe recipe(SearchPlan.Constraints plan, CachedTries tries) {
        return new Recipe(
                List.copyOf(path),
                plan.sources(),
                plan.labels().stream().sorted().map(tries::label).toList(),
                0,
                0,
                List.of());
    }

    private Intersections kernels() {
        if (intersections == null) {
            intersections = new Intersections(frame, inputs::adjacency, Map.of());
        }
        return intersections;
    }
}
