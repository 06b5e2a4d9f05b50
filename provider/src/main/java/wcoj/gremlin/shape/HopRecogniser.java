package wcoj.gremlin.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.structure.Direction;
import wcoj.gremlin.shape.Term.Hop;
import wcoj.gremlin.shape.Term.Place;

/** {@code out()}, {@code in()}, {@code both()}, their edge forms, and the steps from an edge to one of its ends. */
final class HopRecogniser implements Recogniser {
    @Override
    public List<Class<?>> steps() {
        return List.of(VertexStep.class, EdgeVertexStep.class, EdgeOtherVertexStep.class);
    }

    @Override
    public void read(Step<?, ?> step, Walk walk) {
        if (step instanceof VertexStep<?> vertexStep) {
            walk.moveAlong(vertexStep.getDirection(), labels(vertexStep));
            walk.moveTo(vertexStep.returnsEdge() ? walk.current() : otherEnd(walk));
        } else if (step instanceof EdgeVertexStep edgeStep) {
            walk.moveTo(end(hop(walk), edgeStep.getDirection()));
        } else {
            walk.moveTo(otherEnd(walk));
        }
    }

    /** A label that is named twice yields its edges twice, which a set of types cannot say. */
    private static List<String> labels(VertexStep<?> step) {
        List<String> labels = Arrays.asList(step.getEdgeLabels());
        Declined.unless(!labels.contains(null)
                && (labels.size() < 2 || Set.copyOf(labels).size() == labels.size()));
        return labels;
    }

    /** After {@code bothE()} either end may be the source, and {@code bothV()} yields two results. */
    private static Place end(Hop hop, Direction direction) {
        Declined.unless(!hop.bothWays() && direction != Direction.BOTH);
        return direction == Direction.OUT ? hop.source() : hop.target();
    }

    private static Place otherEnd(Walk walk) {
        Hop hop = hop(walk);
        Declined.unless(walk.cameFrom() != null);
        return walk.cameFrom() == hop.source() ? hop.target() : hop.source();
    }

    private static Hop hop(Walk walk) {
        if (walk.current() instanceof Hop hop) {
            return hop;
        }
        throw new Declined();
    }
}
