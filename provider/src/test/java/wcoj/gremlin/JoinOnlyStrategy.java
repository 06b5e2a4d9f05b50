package wcoj.gremlin;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/** Turns the fall-through off: a {@link WcojMatchStep} that would run its original steps fails instead. */
final class JoinOnlyStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.getParent() instanceof WcojMatchStep) {
            traversal.addStep(new AbstractStep<Object, Object>(traversal) {
                @Override
                protected Traverser.Admin<Object> processNextStart() {
                    throw new AssertionError("The host ran " + traversal);
                }
            });
        }
    }
}
