package wcoj.gremlin.script;

import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import wcoj.gremlin.shape.Steps;

/**
 * Lets a timeout stop a traversal that never touches the graph, such as {@code inject(1).repeat(identity())}. Neo4j
 * notices the others itself. It adds a check wherever one traverser can become many, or come round again.
 */
final class CancellationStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private final transient Runnable check;

    /** @param check throws if the traversal is to stop */
    CancellationStrategy(Runnable check) {
        this.check = check;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step<?, ?> step = steps.get(i);
            if (step instanceof RepeatStep.RepeatEndStep) {
                traversal.addStep(i, new CancellationStep<>(traversal, check));
            } else if ((step instanceof FlatMapStep && !(step instanceof VertexStep))
                    || step instanceof BranchStep
                    || step instanceof LocalStep
                    || step instanceof MatchStep) {
                traversal.addStep(i + 1, new CancellationStep<>(traversal, check));
            }
        }
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPost() {
        return Set.of(ProfileStrategy.class);
    }

    private static final class CancellationStep<S> extends SideEffectStep<S> {
        private final transient Runnable check;

        CancellationStep(Traversal.Admin<?, ?> traversal, Runnable check) {
            super(traversal);
            this.check = check;
        }

        @Override
        protected void sideEffect(Traverser.Admin<S> traverser) {
            check.run();
        }
    }
}
