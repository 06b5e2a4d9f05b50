package wcoj.gremlin.shape;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.jspecify.annotations.Nullable;

/**
 * What the steps right after a segment make of its results. They stay in the traversal; knowing them lets the join do
 * less. A {@code count()}, for one, is given a single traverser whose bulk is the number of matches.
 */
final class Downstream {
    private final List<Step<?, ?>> steps;
    private final Walk walk;

    /** How many of the steps yield one result for each that they get. */
    private final int oneToOne;

    Downstream(List<Step<?, ?>> steps, Walk walk) {
        this.steps = steps;
        this.walk = walk;
        int count = 0;
        while (count < steps.size() && isOneToOne(steps.get(count))) {
            count++;
        }
        this.oneToOne = count;
    }

    /** How many steps lie between the segment and a {@code count()}. They have no effect, and join the segment. */
    int stepsBeforeCount() {
        return consumer() instanceof CountGlobalStep ? oneToOne : 0;
    }

    Shape.Output output(Predicate<String> isRead) {
        if (consumer() instanceof CountGlobalStep) {
            return Shape.Output.COUNT;
        }
        Map<String, Term> labels = new LinkedHashMap<>(walk.newLabels());
        labels.keySet().removeIf(isRead.negate());
        // A select() finds its keys on the path as well, so it needs neither the map nor the map's other variables.
        Term selected = steps.isEmpty() ? null : firstSelected(steps.get(0));
        long limit = consumer() instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0
                ? range.getHighRange()
                : Long.MAX_VALUE;
        return new Shape.Output(
                selected == null ? walk.current() : selected,
                labels,
                walk.keptLabels(),
                consumer() instanceof DedupGlobalStep,
                limit);
    }

    private Step<?, ?> consumer() {
        return oneToOne < steps.size() ? steps.get(oneToOne) : EmptyStep.instance();
    }

    /** Only the first step may be a {@code select()}: a later one would look into the first one's result. */
    private boolean isOneToOne(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep
                || (step == steps.get(0)
                        && firstSelected(step) != null
                        && Steps.children(step).isEmpty());
    }

    /** The first element that the step selects, if it is a {@code select()} of elements that the segment labelled. */
    private @Nullable Term firstSelected(Step<?, ?> step) {
        if (!(step instanceof SelectStep || step instanceof SelectOneStep)) {
            return null;
        }
        Term first = null;
        for (String key : ((Scoping) step).getScopeKeys()) {
            Term term = walk.newLabels().get(key);
            if (term == null || term instanceof Term.Bindings || !walk.meansLabel(key)) {
                return null;
            }
            first = first == null ? term : first;
        }
        return first;
    }
}
