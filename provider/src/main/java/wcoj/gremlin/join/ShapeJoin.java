package wcoj.gremlin.join;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.engine.Matches;
import wcoj.core.graph.engine.Options;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Variables;
import wcoj.gremlin.shape.Shape;

/** One join of a shape: for some entering traversers, or for all vertices. */
public final class ShapeJoin {
    private final Step<Object, Object> step;
    private final Shape.Output output;
    private final MirrorView view;
    private final @Nullable Batch batch;
    private final Numbering numbering;
    private final @Nullable Join join;

    /**
     * Does no joining yet.
     *
     * @param step the one that yields the results
     * @param starts none if the shape starts at all vertices, and at most one if it has several input places
     */
    public ShapeJoin(Step<Object, Object> step, Shape shape, List<Traverser.Admin<Object>> starts, MirrorView view)
            throws NoMirrorException {
        this.step = step;
        this.output = shape.output();
        this.view = view;
        batch = shape.input().allVertices() ? null : new Batch(shape.input(), starts, view);
        if (batch != null && batch.isEmpty()) {
            numbering = new Numbering();
            join = null;
            return;
        }
        Translation translation = new Translation(shape.pattern(), batch == null ? Map.of() : batch.anchors(), view);
        numbering = translation.numbering();
        Arguments arguments = translation.arguments();
        join = view.join(translation.pattern(), arguments, options(arguments));
    }

    /** The starts that the join leaves to the original steps. */
    public List<Traverser.Admin<Object>> unfitStarts() {
        return batch == null ? List.of() : batch.unfit();
    }

    /** The engine and the order of the variables; empty if no start fits. */
    public Optional<String> plan() {
        return Optional.ofNullable(join)
                .map(planned -> output.isCount() ? planned.explainCount() : planned.explain())
                .map(plan -> plan.engine() + " " + plan.order());
    }

    public CloseableIterator<Traverser.Admin<Object>> results() {
        if (join == null) {
            return CloseableIterator.empty();
        }
        if (!output.isCount()) {
            return new Results(step, output, batch, join, numbering, view);
        }
        long count = count(join);
        Traverser.Admin<Object> all =
                step.getTraversal().getTraverserGenerator().generate(count, step, count);
        return CloseableIterator.of(List.of(all).iterator());
    }

    private long count(Join planned) {
        if (batch == null) {
            return planned.count();
        }
        OptionalLong bulk = batch.commonBulk();
        if (bulk.isPresent()) {
            return Math.multiplyExact(planned.count(), bulk.getAsLong());
        }
        int key = numbering.of(batch.key());
        long count = 0;
        try (Matches groups = planned.groups(Variables.node(key))) {
            while (groups.next()) {
                count = Math.addExact(count, Math.multiplyExact(groups.weight(), batch.bulkAt(groups.node(key))));
            }
        }
        return count;
    }

    /**
     * Only a count without tests uses workers. Elements belong to the caller's thread, and a traversal that is dropped
     * half read is never closed, so it must hold no other thread.
     */
    private Options options(Arguments arguments) {
        Options options = view.options().withLimit(output.limit()).withCancellation(() -> {
            if (Thread.interrupted()) {
                throw new TraversalInterruptedException();
            }
            view.checkCancelled();
        });
        return output.isCount() && arguments.tests().isEmpty() ? options : options.withConcurrency(1);
    }
}
