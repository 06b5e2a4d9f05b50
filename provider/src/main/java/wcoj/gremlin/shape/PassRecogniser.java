package wcoj.gremlin.shape;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;

/** {@code barrier()}, {@code identity()} and a leading {@code as()}, which only carry labels. */
final class PassRecogniser implements Recogniser {
    @Override
    public List<Class<?>> steps() {
        return List.of(NoOpBarrierStep.class, IdentityStep.class, StartStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        Declined.unless(!(step instanceof StartStep<?> start) || start.getStart() == null);
    }
}
