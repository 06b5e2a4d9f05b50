package wcoj.gremlin.neo4j;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.T;
import wcoj.gremlin.shape.Steps;

/**
 * Fits a traversal to Neo4j: {@code hasLabel()} looks at each of a node's labels, and {@code V()} and {@code E()} take
 * over the {@code has()} tests that follow them.
 *
 * <pre>
 * [GraphStep(vertex,[]), HasStep([~label.eq(Person), name.eq(Ada)])]
 * [Neo4jGraphStep(vertex,[],[~label.eq(Person), name.eq(Ada)])]
 * </pre>
 */
public final class Neo4jStepStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final Neo4jStepStrategy INSTANCE = new Neo4jStepStrategy();

    private Neo4jStepStrategy() {}

    public static Neo4jStepStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (Step<?, ?> step : steps) {
            if (step instanceof HasStep<?> has) {
                testAnyLabel(has);
            }
        }
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof GraphStep<?, ?> start
                    && start.getClass() == GraphStep.class
                    && start.getIds() != null
                    && traversal.getGraph().orElse(null) instanceof Neo4jGraph graph) {
                Neo4jGraphStep<?, ?> step = new Neo4jGraphStep<>(start, graph);
                traversal.removeStep(i);
                traversal.addStep(i, step);
                takeTests(step, traversal, i + 1);
            }
        }
    }

    private static void testAnyLabel(HasStep<?> has) {
        for (HasContainer test : List.copyOf(has.getHasContainers())) {
            has.removeHasContainer(test);
            has.addHasContainer(
                    T.label.getAccessor().equals(test.getKey()) ? new AnyLabelTest(test.getPredicate()) : test);
        }
    }

    private static void takeTests(Neo4jGraphStep<?, ?> start, Traversal.Admin<?, ?> traversal, int first) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        int next = first;
        while (next < steps.size()) {
            if (steps.get(next) instanceof HasStep<?> has) {
                has.getHasContainers().forEach(start::addHasContainer);
                TraversalHelper.copyLabels(has, has.getPreviousStep(), false);
                traversal.removeStep(next);
            } else if (steps.get(next) instanceof NoOpBarrierStep) {
                next++;
            } else {
                return;
            }
        }
    }
}
