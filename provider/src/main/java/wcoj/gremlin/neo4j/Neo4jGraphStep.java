package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.step.HasContainerHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** {@code V()} or {@code E()} with the {@code has()} tests that followed it, so that it can use an index. */
final class Neo4jGraphStep<S, E extends Element> extends GraphStep<S, E> implements HasContainerHolder<S, E> {
    private final List<HasContainer> tests = new ArrayList<>();

    Neo4jGraphStep(GraphStep<S, E> original, Neo4jGraph graph) {
        super(original.getTraversal(), original.getReturnClass(), original.isStartStep());
        ids = original.getIds();
        original.getLabels().forEach(this::addLabel);
        Finder<?> finder = returnsVertex() ? Finder.ofVertices(graph) : Finder.ofEdges(graph);
        setIteratorSupplier(() -> find(finder));
    }

    @SuppressWarnings("unchecked") // the finder was chosen by the return class
    private Iterator<E> find(Finder<?> finder) {
        if (ids.length == 0) {
            return (Iterator<E>) finder.passing(tests);
        }
        return IteratorUtils.filter(
                (Iterator<E>) finder.withIds(Arrays.asList(ids)), element -> HasContainer.testAll(element, tests));
    }

    @Override
    public List<HasContainer> getHasContainers() {
        return Collections.unmodifiableList(tests);
    }

    @Override
    public void addHasContainer(HasContainer test) {
        tests.add(test);
    }

    /** A child traversal is reset for each traverser, mostly before its cursor has run out. */
    @Override
    public void reset() {
        close();
        super.reset();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ tests.hashCode();
    }

    @Override
    public String toString() {
        String kind = returnsVertex() ? "vertex" : "edge";
        return StringFactory.stepString(this, kind, Arrays.toString(ids), tests);
    }
}
