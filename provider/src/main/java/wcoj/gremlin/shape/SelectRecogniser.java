package wcoj.gremlin.shape;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;

/** {@code select('a')}, which goes back to an earlier element. */
final class SelectRecogniser implements Recogniser {
    @Override
    public List<Class<?>> steps() {
        return List.of(SelectOneStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        SelectOneStep<?, ?> select = (SelectOneStep<?, ?>) step;
        Declined.unless(select.getPop() == Pop.last && select.getLocalChildren().isEmpty());
        walk.jumpTo(walk.inScope(select.getScopeKeys().iterator().next()));
    }
}
