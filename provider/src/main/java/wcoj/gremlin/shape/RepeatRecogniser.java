package wcoj.gremlin.shape;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import wcoj.core.pattern.Pattern;

/** {@code repeat(...).times(n)} without {@code emit()}, where TinkerPop has not unrolled it already. */
final class RepeatRecogniser implements Recogniser {
    /** Nested loops multiply, so their depth is bounded too: each round must add to the pattern's edges. */
    private static final int MAX_ROUNDS = Pattern.MAX_EDGES;

    @Override
    public List<Class<?>> steps() {
        return List.of(RepeatStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        RepeatStep<?> repeat = (RepeatStep<?>) step;
        if (repeat.getEmitTraversal() != null
                || repeat.getRepeatTraversal() == null
                || !(repeat.getUntilTraversal() instanceof LoopTraversal<?> times)) {
            throw new Declined();
        }
        Declined.unless(times.getMaxLoops() >= 1 && times.getMaxLoops() <= MAX_ROUNDS);
        Declined.unless(TraversalHelper.hasStepOfClass(VertexStep.class, repeat.getRepeatTraversal()));
        for (int round = 0; round < times.getMaxLoops(); round++) {
            for (Step<?, ?> inner : Steps.of(repeat.getRepeatTraversal())) {
                if (inner instanceof RepeatStep.RepeatEndStep) {
                    Declined.unless(inner.getLabels().isEmpty());
                } else {
                    Recognisers.read(inner, walk);
                }
            }
        }
    }
}
