package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/** A node or a relationship, by its id. One that has been deleted has no properties. */
public abstract sealed class Neo4jElement implements Element permits Neo4jVertex, Neo4jEdge {
    final Neo4jGraph graph;
    final long id;

    Neo4jElement(Neo4jGraph graph, long id) {
        this.graph = graph;
        this.id = id;
    }

    /** The vertex or edge that stands for a node or relationship. */
    public static Element of(Neo4jGraph graph, Entity entity) {
        return entity instanceof Relationship relationship
                ? Neo4jEdge.of(graph, relationship)
                : new Neo4jVertex(graph, idOf(entity));
    }

    /** The mirror's ids are the numeric ones, and Cypher's {@code id()} still gives them. */
    @SuppressWarnings("removal")
    static long idOf(Entity entity) {
        return entity.getId();
    }

    /** It as the current transaction sees it. */
    public abstract Entity entity();

    abstract boolean exists();

    @Override
    public final Object id() {
        return id;
    }

    @Override
    public final Graph graph() {
        return graph;
    }

    /** Null if it has none. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // as Element.value
    final <V> @Nullable V read(@Nullable String key) {
        if (key == null) {
            return null;
        }
        try {
            Object stored = entity().getProperty(key, null);
            return stored == null ? null : (V) PropertyValues.toGremlin(stored);
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    /** The properties with these keys, or all, made by a function of key and value. */
    final <V, R> Iterator<R> read(String[] keys, BiFunction<String, V, R> property) {
        if (keys.length == 1) {
            V value = read(keys[0]);
            return value == null ? Collections.emptyIterator() : IteratorUtils.of(property.apply(keys[0], value));
        }
        List<R> properties = new ArrayList<>();
        stored().forEach((key, stored) -> {
            if (ElementHelper.keyExists(key, keys)) {
                @SuppressWarnings("unchecked") // as Element.value
                V value = (V) PropertyValues.toGremlin(stored);
                properties.add(property.apply(key, value));
            }
        });
        return properties.iterator();
    }

    /** Null removes the property. */
    final void write(String key, @Nullable Object value) {
        ElementHelper.validateProperty(key, value);
        if (value == null) {
            erase(key);
            return;
        }
        Object stored = PropertyValues.valueToStore(value);
        requireExists();
        entity().setProperty(key, stored);
    }

    final void erase(String key) {
        if (exists()) {
            entity().removeProperty(key);
        }
    }

    final void requireExists() {
        if (!exists()) {
            throw new IllegalStateException(this + " was removed");
        }
    }

    private Map<String, Object> stored() {
        try {
            return entity().getAllProperties();
        } catch (NotFoundException deleted) {
            return Map.of();
        }
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (other instanceof Neo4jElement element) {
            return id == element.id && getClass() == element.getClass();
        }
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return Long.hashCode(id);
    }
}
