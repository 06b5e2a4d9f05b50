package wcoj.gremlin.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.engine.Join;
import wcoj.core.graph.engine.Matches;
import wcoj.core.pattern.Variables;
import wcoj.gremlin.shape.Shape;
import wcoj.gremlin.shape.Term;

/** One join's matches as traversers. Parallel edges, and variables that nothing reads, become bulk. */
final class Results implements CloseableIterator<Traverser.Admin<Object>> {
    private final Step<Object, Object> step;
    private final Shape.Output output;
    private final @Nullable Batch batch;
    private final MirrorView view;
    private final Matches matches;
    private final int key;
    private final Supplier<Object> current;
    private final List<Labelled> labelled = new ArrayList<>();
    private Iterator<Traverser.Admin<Object>> owners = Collections.emptyIterator();
    private boolean matchIsUnused;
    private boolean closed;

    private record Labelled(Set<String> label, Supplier<Object> value) {}

    /** @param batch null if the join starts at all vertices */
    Results(
            Step<Object, Object> step,
            Shape.Output output,
            @Nullable Batch batch,
            Join join,
            Numbering numbering,
            MirrorView view) {
        this.step = step;
        this.output = output;
        this.batch = batch;
        this.view = view;
        Term result = Objects.requireNonNull(output.current());
        key = batch == null ? MirrorView.NONE : numbering.of(batch.key());
        Variables wanted = output.labels().values().stream()
                .map(numbering::variables)
                .reduce(numbering.variables(result), Variables::plus)
                .plus(batch == null ? Variables.NONE : Variables.node(key));
        matches = output.distinct() ? join.distinct(wanted) : join.matches(wanted);
        current = valueOf(result, numbering);
        output.labels().forEach((label, term) -> labelled.add(new Labelled(Set.of(label), valueOf(term, numbering))));
    }

    @Override
    public boolean hasNext() {
        if (closed) {
            return false;
        }
        if (matchIsUnused || owners.hasNext()) {
            return true;
        }
        if (!matches.next()) {
            close();
            return false;
        }
        if (batch == null) {
            matchIsUnused = true;
        } else {
            owners = batch.at(matches.node(key)).iterator();
        }
        return true;
    }

    @Override
    public Traverser.Admin<Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        matchIsUnused = false;
        Object result = current.get();
        Traverser.Admin<Object> traverser = batch == null
                ? step.getTraversal().getTraverserGenerator().generate(result, step, 1)
                : owners.next().split();
        if (batch != null && output.keptLabels() != null) {
            traverser.keepLabels(output.keptLabels());
        }
        traverser.setBulk(Math.multiplyExact(traverser.bulk(), matches.weight()));
        for (Labelled each : labelled) {
            traverser = traverser.split(each.value.get(), step);
            traverser.addLabels(each.label);
        }
        return batch == null && labelled.isEmpty() ? traverser : traverser.split(result, step);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            matches.close();
        }
    }

    private Supplier<Object> valueOf(Term term, Numbering numbering) {
        if (term instanceof Term.Bindings bindings) {
            String[] labels = bindings.entries().keySet().toArray(String[]::new);
            List<Supplier<Object>> values = bindings.entries().values().stream()
                    .map(entry -> valueOf(entry, numbering))
                    .toList();
            return () -> {
                Map<String, Object> map = new HashMap<>();
                for (int i = 0; i < labels.length; i++) {
                    map.put(labels[i], values.get(i).get());
                }
                return map;
            };
        }
        int variable = numbering.of(term);
        return term instanceof Term.Place
                ? () -> view.vertex(matches.node(variable))
                : () -> view.edge(matches.edge(variable));
    }
}
