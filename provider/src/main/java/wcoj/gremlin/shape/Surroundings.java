package wcoj.gremlin.shape;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;

/**
 * What the rest of the whole traversal needs from a segment. A join keeps the bag of results and the last value of each
 * label. It does not keep paths, the moment at which an element is read, or how traversers split and merge.
 */
final class Surroundings {
    private static final String TINKERPOP = "org.apache.tinkerpop.";

    private final Set<Step<?, ?>> segment = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> readLabels = new HashSet<>();
    private final boolean allowJoin;

    Surroundings(List<Step<?, ?>> steps) {
        segment.addAll(steps);
        Traversal.Admin<?, ?> root = steps.get(0).getTraversal();
        while (!root.isRoot()) {
            ancestors.add(root.getParent());
            root = root.getParent().asStep().getTraversal();
        }
        allowJoin = root.getSideEffects().getSackMerger() == null
                && root.getSideEffects().getSackSplitter() == null
                && visit(root);
    }

    boolean allowJoin() {
        return allowJoin;
    }

    /** Whether some step outside the segment reads this label. */
    boolean read(String label) {
        return readLabels.contains(label);
    }

    private boolean visit(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : Steps.of(traversal)) {
            if (step instanceof MatchStep<?, ?> match && MatchRecogniser.hasFoldedDedup(match)) {
                return false;
            }
            if (segment.contains(step)) {
                continue;
            }
            if (!isHarmless(step) || !Steps.children(step).stream().allMatch(this::visit)) {
                return false;
            }
            if (step instanceof Scoping scoping) {
                readLabels.addAll(scoping.getScopeKeys());
            }
            if (step instanceof MatchStep<?, ?> match) {
                readLabels.addAll(match.getMatchStartLabels());
                readLabels.addAll(match.getMatchEndLabels());
            }
        }
        return true;
    }

    private static boolean holdsLambda(Step<?, ?> step) {
        return step instanceof SackValueStep<?, ?, ?> sack
                ? !(sack.getSackFunction() instanceof Operator)
                : step instanceof LambdaHolder;
    }

    private boolean isHarmless(Step<?, ?> step) {
        if (step instanceof Rewritten || step instanceof GraphStep) {
            return true;
        }
        if (!step.getClass().getName().startsWith(TINKERPOP)
                || holdsLambda(step)
                || step instanceof Mutating
                || step instanceof CallStepContract
                || step instanceof VertexComputing
                || step instanceof TraversalSelectStep
                || (step instanceof SelectStep<?, ?> select && select.getPop() != Pop.last)
                || (step instanceof SelectOneStep<?, ?> selectOne && selectOne.getPop() != Pop.last)) {
            return false;
        }
        // An ancestor's requirements include the segment's own, and its other children are visited in their turn.
        Set<TraverserRequirement> needs = ancestors.contains(step) ? Set.of() : step.getRequirements();
        return !needs.contains(TraverserRequirement.PATH) && !needs.contains(TraverserRequirement.ONE_BULK);
    }
}
