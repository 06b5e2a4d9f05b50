package wcoj.gremlin;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import wcoj.gremlin.join.Mirrored;
import wcoj.gremlin.join.NoMirrorException;
import wcoj.gremlin.join.ShapeJoin;
import wcoj.gremlin.shape.Rewritten;
import wcoj.gremlin.shape.Shape;

/**
 * Runs a cyclic pattern as a join on the graph's mirror. Its one child holds the steps that it replaced, which run only
 * when the mirror cannot answer. {@code profile()} shows which of the two it was.
 *
 * <p>Only the name of this class is public API.
 *
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does allow it, and fails on the serialised form without it.
public final class WcojMatchStep extends AbstractStep<Object, Object> implements TraversalParent, Profiling, Rewritten {
    /** Starts are joined in batches that grow, so that the first result is quick and the last ones are cheap. */
    private static final int BATCH_GROWTH = 16;

    private static final int MAX_BATCH = 1 << 16;

    private final Shape shape;
    private final int maxBatch;
    private Traversal.Admin<Object, Object> original;
    private transient @Nullable CloseableIterator<Traverser.Admin<Object>> results;
    private transient @Nullable MutableMetrics metrics;
    private boolean originalIsRunning;

    /** The size of the last batch, or 0 before the first. */
    private int batch;

    WcojMatchStep(Traversal.Admin<?, ?> traversal, Shape shape, Traversal.Admin<Object, Object> original) {
        super(traversal);
        this.shape = shape;
        this.maxBatch = shape.input().ordered() || shape.input().places().size() > 1 ? 1 : MAX_BATCH;
        this.original = original;
        integrateChild(original);
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        while (true) {
            if (results != null && results.hasNext()) {
                return results.next();
            }
            if (originalIsRunning && original.hasNext()) {
                return original.nextTraverser();
            }
            originalIsRunning = false;
            join(nextStarts());
        }
    }

    private List<Traverser.Admin<Object>> nextStarts() {
        List<Traverser.Admin<Object>> next = new ArrayList<>();
        if (shape.input().allVertices()) {
            if (batch > 0) {
                throw FastNoSuchElementException.instance();
            }
            batch = 1;
            return next;
        }
        next.add(starts.next());
        batch = shape.output().isCount() ? maxBatch : Math.min(maxBatch, Math.max(1, batch * BATCH_GROWTH));
        while (next.size() < batch && starts.hasNext()) {
            next.add(starts.next());
        }
        return next;
    }

    private void join(List<Traverser.Admin<Object>> entering) {
        try {
            if (!(getTraversal().getGraph().orElse(null) instanceof Mirrored graph)) {
                throw new NoMirrorException("the graph has no mirror");
            }
            ShapeJoin join = new ShapeJoin(this, shape, entering, graph.mirrorView());
            if (!join.unfitStarts().isEmpty()) {
                runOriginal(join.unfitStarts(), "a start does not fit the pattern");
            }
            MutableMetrics profile = metrics;
            if (profile != null) {
                join.plan().ifPresent(plan -> profile.setAnnotation("join", plan));
            }
            results = join.results();
        } catch (NoMirrorException noMirror) {
            runOriginal(entering, String.valueOf(noMirror.getMessage()));
        }
    }

    private void runOriginal(List<Traverser.Admin<Object>> entering, String reason) {
        entering.forEach(original::addStart);
        originalIsRunning = true;
        if (metrics != null) {
            metrics.setAnnotation("host", reason);
        }
    }

    @Override
    @SuppressWarnings("unchecked") // as in every TraversalParent
    public <S, E> List<Traversal.Admin<S, E>> getGlobalChildren() {
        return List.of((Traversal.Admin<S, E>) original);
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return getSelfAndChildRequirements(TraverserRequirement.BULK, TraverserRequirement.LABELED_PATH);
    }

    @Override
    public void setMetrics(MutableMetrics metrics) {
        this.metrics = metrics;
    }

    @Override
    public void setTraversal(Traversal.Admin<?, ?> traversal) {
        super.setTraversal(traversal);
        integrateChild(original);
    }

    @Override
    public void reset() {
        super.reset();
        closeResults();
        original.reset();
        originalIsRunning = false;
        batch = 0;
    }

    @Override
    public void close() {
        closeResults();
        CloseableIterator.closeIterator(original);
    }

    private void closeResults() {
        if (results != null) {
            results.close();
            results = null;
        }
    }

    /** Not through {@code super.clone()}, which would reset the child and the results that the two still share. */
    @Override
    public WcojMatchStep clone() {
        WcojMatchStep clone = new WcojMatchStep(new DefaultTraversal<>(), shape, original.clone());
        clone.setId(getId());
        getLabels().forEach(clone::addLabel);
        return clone;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WcojMatchStep step && original.equals(step.original);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ original.hashCode();
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, shape);
    }
}
