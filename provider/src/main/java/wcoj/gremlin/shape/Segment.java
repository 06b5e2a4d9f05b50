package wcoj.gremlin.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.HasContainerHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Node;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Types;

/**
 * The steps {@code from} (inclusive) {@code to} (exclusive) of a traversal, which form a cyclic pattern.
 *
 * <p>Hops before the first label and after the last filter are on no cycle, and are left to the host, which merges
 * traversers as it goes.
 */
public record Segment(int from, int to, Shape shape) {
    /** The segments among a traversal's own steps, in order. */
    public static List<Segment> findAll(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        if (!mayCloseCycle(steps)
                || TraversalHelper.onGraphComputer(traversal)
                || Steps.isWithin(traversal, Rewritten.class)
                || Steps.isWithin(traversal, MatchStep.class)) {
            return List.of();
        }
        List<Segment> segments = new ArrayList<>();
        int from = 0;
        while (from < steps.size()) {
            int length = 0;
            if (Recognisers.know(steps.get(from)) || startsAtAllVertices(steps.get(from))) {
                Walk walk = new Walk(new Origin(steps.get(from)));
                length = read(steps.subList(from, steps.size()), walk);
                Segment segment = isCyclic(walk) ? trimmed(steps, from, from + length) : null;
                if (segment != null) {
                    segments.add(segment);
                    length = segment.to - from;
                }
            }
            from += Math.max(length, 1);
        }
        return segments;
    }

    /** Most traversals get no further than this. */
    private static boolean mayCloseCycle(List<Step<?, ?>> steps) {
        for (Step<?, ?> step : steps) {
            if (step instanceof TraversalParent && Recognisers.know(step) && !isOpening(step)) {
                return true;
            }
        }
        return false;
    }

    /** With ids or other tests than of labels, the host finds the start vertices, for it has indexes. */
    private static boolean startsAtAllVertices(Step<?, ?> step) {
        return step instanceof GraphStep<?, ?> start
                && start.isStartStep()
                && start.getTraversal().isRoot()
                && start.getPreviousStep() instanceof EmptyStep
                && start.returnsVertex()
                && start.getIds() != null
                && start.getIds().length == 0
                && tests(start).stream().allMatch(test -> T.label.getAccessor().equals(test.getKey()));
    }

    private static List<HasContainer> tests(GraphStep<?, ?> start) {
        return start instanceof HasContainerHolder<?, ?> holder ? holder.getHasContainers() : List.of();
    }

    /** Returns how many of the steps it could read. The walk may hold parts of the next one too. */
    private static int read(List<Step<?, ?>> steps, Walk walk) {
        for (int count = 0; count < steps.size(); count++) {
            Step<?, ?> step = steps.get(count);
            try {
                if (count == 0 && step instanceof GraphStep<?, ?> start) {
                    walk.startAnywhere();
                    HasRecogniser.readTests(tests(start), walk);
                    step.getLabels().forEach(walk::label);
                } else if (!Recognisers.know(step) || (step instanceof VertexStep && !walk.canReturn())) {
                    return count;
                } else {
                    Recognisers.read(step, walk);
                }
            } catch (Declined declined) {
                return count;
            }
        }
        return steps.size();
    }

    private static @Nullable Segment trimmed(List<Step<?, ?>> steps, int from, int readable) {
        int to = readable;
        for (int i = readable - 1; i >= from; i--) {
            if (isOpening(steps.get(i))) {
                to = i;
            } else if (steps.get(i) instanceof TraversalParent) {
                break;
            }
        }
        Origin origin = new Origin(steps.get(from));
        Walk walk = new Walk(origin);
        read(steps.subList(from, to), walk);
        if (!isCyclic(walk)) {
            return null;
        }
        Downstream downstream = new Downstream(steps.subList(to, steps.size()), walk);
        Surroundings surroundings = new Surroundings(steps.subList(from, to));
        if (!surroundings.allowJoin()) {
            return null;
        }
        // In a loop, the segment reads its own labels of the round before.
        Shape.Output output = downstream.output(label -> surroundings.read(label) || origin.takes(label));
        return new Segment(from, to + downstream.stepsBeforeCount(), new Shape(walk.block(), origin.input(), output));
    }

    private static boolean isOpening(Step<?, ?> step) {
        return step instanceof VertexStep
                || step instanceof EdgeVertexStep
                || step instanceof EdgeOtherVertexStep
                || step instanceof SelectOneStep;
    }

    private static boolean isCyclic(Walk walk) {
        List<Term.Hop> hops = walk.block().requiredHops();
        if (hops.size() < 3 || !walk.fits()) {
            return false;
        }
        Map<Term.Place, Integer> numbers = new HashMap<>();
        List<Edge> edges = new ArrayList<>();
        for (Term.Hop hop : hops) {
            int source = numbers.computeIfAbsent(hop.source().resolve(), place -> numbers.size());
            int target = numbers.computeIfAbsent(hop.target().resolve(), place -> numbers.size());
            edges.add(new Edge("", source, target, Edge.Orientation.DIRECTED, Types.ANY, Edge.REPEATABLE));
        }
        return new Pattern(Collections.nCopies(numbers.size(), new Node("", Set.of())), edges, List.of()).isCyclic();
    }
}
