package wcoj.gremlin.neo4j;

import java.util.Collections;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A node's property, with the value that it had when it was read. */
record Neo4jVertexProperty<V>(Neo4jVertex element, String key, V value) implements VertexProperty<V> {
    @Override
    public Object id() {
        return element.id + ":" + key;
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public void remove() {
        element.erase(key);
    }

    @Override
    public <U> Property<U> property(String metaKey, U metaValue) {
        throw VertexProperty.Exceptions.metaPropertiesNotSupported();
    }

    @Override
    public <U> Iterator<Property<U>> properties(String... metaKeys) {
        return Collections.emptyIterator();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode((Element) this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
