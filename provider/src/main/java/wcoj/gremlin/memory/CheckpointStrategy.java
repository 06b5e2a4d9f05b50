package wcoj.gremlin.memory;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Ranging;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import wcoj.gremlin.shape.Rewritten;
import wcoj.gremlin.shape.Steps;

/**
 * Puts a {@link Checkpoint} wherever traversers pile up, multiply or come round again, and before a step that builds a
 * large value. There a {@link MemoryMeter} can stop the traversal for its memory or its time, even one that never
 * touches the graph, such as {@code inject(1).repeat(identity())}. The graph has to check as it is read.
 *
 * <pre>
 * [GraphStep, VertexStep, PathStep, FoldStep]
 * [GraphStep, VertexStep, PathStep, Checkpoint, FoldStep]
 * </pre>
 */
public final class CheckpointStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    /** The size of the barriers that TinkerPop adds by itself. */
    private static final int SMALL_BARRIER = 2500;

    private final MemoryMeter meter;
    private Terminal terminal = Terminal.NONE;

    /**
     * What terminal steps keep of a traversal's results.
     *
     * @param listed the most results that one puts in a list, as {@code toList()} and {@code next(n)} do
     * @param distinct whether one puts them in a set
     */
    public record Terminal(long listed, boolean distinct) {
        public static final Terminal NONE = new Terminal(0, false);
    }

    public CheckpointStrategy(MemoryMeter meter) {
        this.meter = meter;
    }

    /** Applies to the traversals that start running from now on. */
    public void setTerminal(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            watch(step);
        }
        if (traversal.isRoot()) {
            meter.track(traversal);
            shadowResults(traversal);
        }
    }

    /** So that a profile lists no checkpoint. */
    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPrior() {
        return Set.of(ProfileStrategy.class);
    }

    private void watch(Step<?, ?> step) {
        Forecasts.Needs needs = Forecasts.of(step);
        if (needs != null) {
            before(step, expecting(needs.input()));
            Forecasts.Forecast argument = needs.argument();
            if (argument != null) {
                afterChildren((TraversalParent) step, expecting(argument));
            }
        } else if (collects(step) || step instanceof RepeatStep.RepeatEndStep) {
            before(step, expecting(traverser -> 0));
        }
        if (multiplies(step)) {
            after(step, traverser -> meter.check());
        }
        shadowLocalVariables(step);
    }

    private static boolean collects(Step<?, ?> step) {
        if (step instanceof NoOpBarrierStep<?> barrier && step.getPreviousStep() instanceof VertexStep) {
            // The commonest place, and there the graph checks often enough for a small barrier.
            return barrier.getMaxBarrierSize() > SMALL_BARRIER;
        }
        if (step instanceof Barrier) {
            return !(step instanceof CountGlobalStep
                    || step instanceof Ranging
                    || step instanceof SupplyingBarrierStep);
        }
        // These take in all their starts at once if a child has a barrier, and a join takes a batch.
        return step instanceof BranchStep || step instanceof RepeatStep || step instanceof Rewritten;
    }

    private static boolean multiplies(Step<?, ?> step) {
        return (step instanceof FlatMapStep && !(step instanceof VertexStep))
                || step instanceof BranchStep
                || step instanceof LocalStep
                || step instanceof MatchStep;
    }

    /** These steps collect in a local variable, until they yield their first result. */
    private void shadowLocalVariables(Step<?, ?> step) {
        if (step instanceof AggregateStep<?> aggregate) {
            Shadow values = Shadow.ofSet(meter);
            if (aggregate.getLocalChildren().isEmpty()) {
                before(step, traverser -> values.add(traverser.get(), 1));
            }
            afterChildren(aggregate, result -> values.add(result.get(), 1));
            after(step, traverser -> values.clear());
        } else if (step instanceof OrderLocalStep<?, ?> order
                && !order.getLocalChildren().isEmpty()) {
            Shadow keys = Shadow.ofList(meter);
            afterChildren(order, result -> keys.add(result.get(), 1));
            after(step, traverser -> keys.clear());
        } else if (step instanceof RepeatStep<?> repeat
                && (repeat.untilFirst || repeat.emitFirst)
                && repeat.getRepeatTraversal() != null
                && TraversalHelper.hasStepOfAssignableClassRecursively(Barrier.class, repeat.getRepeatTraversal())) {
            Shadow leaving = Shadow.ofList(meter);
            before(step, traverser -> leaving.add(traverser, 1));
            after(step, traverser -> leaving.clear());
        }
    }

    private void shadowResults(Traversal.Admin<?, ?> root) {
        long listed = terminal.listed();
        if (listed == 0 && !terminal.distinct()) {
            return;
        }
        Shadow results = listed > 0 ? Shadow.ofList(meter) : Shadow.ofSet(meter);
        long most = Math.max(1, listed);
        Consumer<Traverser<?>> keep = traverser -> results.add(traverser.get(), Math.min(traverser.bulk(), most));
        // TinkerPop lets only cap() follow a profile, and then there is just one result.
        if (root.getEndStep() instanceof ProfileSideEffectStep) {
            before(root.getEndStep(), keep);
        } else if (!TraversalHelper.hasStepOfClass(ProfileSideEffectStep.class, root)) {
            append(root, keep);
        }
    }

    private Consumer<Traverser<?>> expecting(Forecasts.Forecast forecast) {
        return traverser -> meter.check(traverser, forecast.applyAsDouble(traverser));
    }

    private static void before(Step<?, ?> step, Consumer<Traverser<?>> check) {
        insert(step.getTraversal(), indexOf(step), check);
    }

    /** A step's profile must follow it directly. */
    private static void after(Step<?, ?> step, Consumer<Traverser<?>> check) {
        insert(step.getTraversal(), indexOf(step) + (step.getNextStep() instanceof ProfileStep ? 2 : 1), check);
    }

    /** A child such as {@code by('name')} has no steps, and gets a traversal around it. */
    private static void afterChildren(TraversalParent parent, Consumer<Traverser<?>> check) {
        for (Traversal.Admin<Object, Object> child : List.copyOf(parent.getLocalChildren())) {
            if (child instanceof AbstractLambdaTraversal) {
                Traversal.Admin<Object, Object> around = new DefaultTraversal<>();
                around.addStep(new TraversalMapStep<>(around, child));
                append(around, check);
                parent.replaceLocalChild(child, around);
            } else {
                append(child, check);
            }
        }
    }

    private static void append(Traversal.Admin<?, ?> traversal, Consumer<Traverser<?>> check) {
        insert(traversal, Steps.of(traversal).size(), check);
    }

    private static void insert(Traversal.Admin<?, ?> traversal, int index, Consumer<Traverser<?>> check) {
        traversal.addStep(index, new Checkpoint(traversal, check));
    }

    /** Not by {@code equals}, which holds for two steps that do the same. */
    @SuppressWarnings("ReferenceEquality")
    private static int indexOf(Step<?, ?> step) {
        List<Step<?, ?>> steps = Steps.of(step.getTraversal());
        int index = 0;
        while (steps.get(index) != step) {
            index++;
        }
        return index;
    }
}
