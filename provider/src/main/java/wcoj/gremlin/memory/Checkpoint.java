package wcoj.gremlin.memory;

import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;

/** Shows each traverser to a check, which may throw, and passes it on unchanged. */
final class Checkpoint extends SideEffectStep<Object> {
    private final Consumer<Traverser<?>> check;

    Checkpoint(Traversal.Admin<?, ?> traversal, Consumer<Traverser<?>> check) {
        super(traversal);
        this.check = check;
    }

    @Override
    protected void sideEffect(Traverser.Admin<Object> traverser) {
        check.accept(traverser);
    }
}
