package wcoj.gremlin.neo4j;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.ResourceIterator;
import wcoj.gremlin.join.LabelSet;
import wcoj.mirror.host.Caller;

/**
 * Finds the vertices or the edges that pass some tests: by id, else by an index, else by label, else by a scan. Each
 * way may find too many, and TinkerPop's own tests have the last word.
 */
final class Finder<E extends Element> {
    private final Neo4jGraph graph;
    private final Store store;
    private final Class<E> elementClass;

    private Finder(Neo4jGraph graph, Store store, Class<E> elementClass) {
        this.graph = graph;
        this.store = store;
        this.elementClass = elementClass;
    }

    static Finder<Vertex> ofVertices(Neo4jGraph graph) {
        return new Finder<>(graph, Store.NODES, Vertex.class);
    }

    static Finder<Edge> ofEdges(Neo4jGraph graph) {
        return new Finder<>(graph, Store.RELATIONSHIPS, Edge.class);
    }

    CloseableIterator<E> all() {
        return passing(List.of());
    }

    /** An id is a number, its text, an element id of Neo4j's, or an element. Any other is that of no element. */
    Iterator<E> withIds(Collection<?> ids) {
        return existing(ids).map(this::element).iterator();
    }

    CloseableIterator<E> passing(List<HasContainer> tests) {
        org.neo4j.graphdb.Transaction tx = graph.neo4jTransaction();
        CloseableIterator<E> sought = seek(tests);
        if (sought != null) {
            return sought;
        }
        List<String> labels = labels(tests);
        if (labels == null) {
            return scan(List.of(() -> store.all(graph.session())), tests, false);
        }
        List<Supplier<ResourceIterator<? extends Entity>>> passes = new ArrayList<>();
        labels.forEach(label -> passes.add(() -> store.labelled(tx, label)));
        return scan(passes, tests, labels.size() > 1 && store == Store.NODES);
    }

    /** As {@link #passing}, but null if neither an id nor an index leads to them. */
    @Nullable
    CloseableIterator<E> seek(List<HasContainer> tests) {
        for (HasContainer test : tests) {
            Collection<?> ids =
                    T.id.getAccessor().equals(test.getKey()) ? IndexedTests.listed(test.getPredicate()) : null;
            if (ids != null) {
                return scan(List.of(() -> Scan.over(existing(ids))), tests, true);
            }
        }
        for (HasContainer test : tests) {
            List<String> labels = labels(List.of(test));
            List<Supplier<ResourceIterator<? extends Entity>>> passes = labels == null ? null : seeks(labels, tests);
            if (passes != null) {
                return scan(passes, tests, passes.size() > 1);
            }
        }
        return null;
    }

    /** Null unless each of the labels has an index. */
    private @Nullable List<Supplier<ResourceIterator<? extends Entity>>> seeks(
            List<String> labels, List<HasContainer> tests) {
        IndexedTests indexed = new IndexedTests(graph.caller(), store, tests);
        List<Supplier<ResourceIterator<? extends Entity>>> passes = new ArrayList<>();
        for (String label : labels) {
            if (!indexed.addPasses(label, passes)) {
                return null;
            }
        }
        return passes;
    }

    /** Labels of Neo4j's, one of which each element that passes must have. */
    private @Nullable List<String> labels(List<HasContainer> tests) {
        for (HasContainer test : tests) {
            LabelSet labels = LabelSet.of(test);
            if (labels != null && !labels.negated() && labels.listed().stream().allMatch(store::isPlain)) {
                return labels.listed();
            }
        }
        return null;
    }

    private CloseableIterator<E> scan(
            List<Supplier<ResourceIterator<? extends Entity>>> passes, List<HasContainer> tests, boolean mayRepeat) {
        LongSet seen = new LongOpenHashSet(0);
        return new Scan<Entity, E>(passes, entity -> {
            E element = element(entity);
            boolean wanted =
                    HasContainer.testAll(element, tests) && (!mayRepeat || seen.add(Neo4jElement.idOf(entity)));
            return wanted ? element : null;
        });
    }

    private E element(Entity entity) {
        return elementClass.cast(Neo4jElement.of(graph, entity));
    }

    private Stream<Entity> existing(Collection<?> ids) {
        Caller caller = graph.caller();
        return ids.stream()
                .mapToLong(id -> number(id, caller))
                .filter(id -> id >= 0 && caller.exists(store.kind, id))
                .mapToObj(id -> store.withId(caller, id));
    }

    /** Negative if no element can have it. */
    private long number(@Nullable Object id, Caller caller) {
        if (elementClass.isInstance(id)) {
            return number(elementClass.cast(id).id(), caller);
        }
        if (id instanceof Number number) {
            return number.doubleValue() == Math.rint(number.doubleValue()) ? number.longValue() : -1;
        }
        if (id instanceof String text) {
            return NumberUtils.toLong(text, caller.id(store.kind, text));
        }
        return -1;
    }
}
