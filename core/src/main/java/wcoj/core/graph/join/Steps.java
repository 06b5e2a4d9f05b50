package wcoj.core.graph.join;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.CachedTries;
import wcoj.core.graph.intersect.Candidates;
import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.Intersections;
import wcoj.core.graph.intersect.Intersections.Recipe;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.pattern.Condition;

/** Makes the steps of one search, in order: with the kernels where the tries are arrays, else with the leapfrog. */
final class Steps {
    private final Inputs inputs;
    private final Frame frame;
    private final boolean existenceOnly;
    private final List<Integer> path = new ArrayList<>();
    private @Nullable Intersections intersections;

    /** The first {@code given} node variables are bound already. */
    Steps(Inputs inputs, Frame frame, int given, boolean existenceOnly) {
        this.inputs = inputs;
        this.frame = frame;
        this.existenceOnly = existenceOnly;
        for (int variable = 0; variable < given; variable++) {
            path.add(variable);
        }
    }

    Step next(SearchPlan.Step step, @Nullable Chunks chunks) {
        if (step instanceof SearchPlan.BindNode bind) {
            Step made = bind(bind.candidates(), chunks);
            path.add(bind.candidates().node());
            return made;
        }
        if (step instanceof SearchPlan.TallyNode tally) {
            return tally(tally.candidates());
        }
        if (step instanceof SearchPlan.BindEdge bind) {
            return new EdgeStep(bind, inputs.tries(), frame);
        }
        return new TallyStep(new FreeEdges((SearchPlan.TallyEdge) step, inputs.tries(), frame), false);
    }

    private Step bind(SearchPlan.Candidates plan, @Nullable Chunks chunks) {
        if (plan.sources().isEmpty() || !(inputs.tries() instanceof CachedTries tries)) {
            return HybridStep.of(plan, inputs, frame, chunks);
        }
        Recipe recipe = recipe(plan, tries);
        return new ArrayStep(plan, kernels(tries).candidates(start(plan, recipe, tries), recipe), tries, frame);
    }

    private Step tally(SearchPlan.Candidates plan) {
        if (plan.sources().isEmpty() || !(inputs.tries() instanceof CachedTries tries)) {
            LeapfrogStep choices = new LeapfrogStep(plan, inputs, frame, null);
            return new TallyStep(
                    () -> choices.total(existenceOnly), plan.sources().isEmpty());
        }
        return new TallyStep(kernels(tries).tally(null, recipe(plan, tries))::total, false);
    }

    private @Nullable Candidates start(SearchPlan.Candidates plan, Recipe recipe, CachedTries tries) {
        if (plan.seeds().isEmpty()) {
            return null;
        }
        return plan.seeds().get(0) instanceof Condition.Anchor anchor
                ? kernels(tries).constant(inputs.anchors().get(anchor.argument()), recipe)
                : kernels(tries).same(((Condition.SameNode) plan.seeds().get(0)).other(plan.node()), recipe);
    }

    private Recipe recipe(SearchPlan.Candidates plan, CachedTries tries) {
        return new Recipe(
                List.copyOf(path),
                plan.sources(),
                plan.labels().stream().sorted().map(tries::label).toList(),
                0,
                0);
    }

    private Intersections kernels(CachedTries tries) {
        if (intersections == null) {
            intersections = new Intersections(frame, tries);
        }
        return intersections;
    }
}
