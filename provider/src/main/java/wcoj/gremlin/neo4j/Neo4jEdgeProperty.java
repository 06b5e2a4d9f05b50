package wcoj.gremlin.neo4j;

import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A relationship's property, with the value that it had when it was read. */
record Neo4jEdgeProperty<V>(Neo4jEdge element, String key, V value) implements Property<V> {
    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public void remove() {
        element.erase(key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode(this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
