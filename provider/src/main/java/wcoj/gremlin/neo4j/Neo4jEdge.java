package wcoj.gremlin.neo4j;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;
import wcoj.mirror.host.Entity;

/** A relationship as an edge. Its ends and type never change, so they are read once. */
final class Neo4jEdge extends Neo4jElement implements Edge {
    private @Nullable Ends ends;

    private record Ends(long source, String type, long target) {
        static Ends of(Relationship relationship) {
            return new Ends(
                    idOf(relationship.getStartNode()), relationship.getType().name(), idOf(relationship.getEndNode()));
        }
    }

    /** Reads nothing until it is asked. */
    Neo4jEdge(Neo4jGraph graph, long id) {
        super(graph, id);
    }

    static Neo4jEdge of(Neo4jGraph graph, Relationship relationship) {
        Neo4jEdge edge = new Neo4jEdge(graph, idOf(relationship));
        edge.ends = Ends.of(relationship);
        return edge;
    }

    @Override
    public Relationship entity() {
        return graph.caller().relationship(id);
    }

    @Override
    boolean exists() {
        return graph.caller().exists(Entity.RELATIONSHIP, id);
    }

    @Override
    public String label() {
        return ends().type;
    }

    @Override
    public Vertex outVertex() {
        return new Neo4jVertex(graph, ends().source);
    }

    @Override
    public Vertex inVertex() {
        return new Neo4jVertex(graph, ends().target);
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> IteratorUtils.of(outVertex());
            case IN -> IteratorUtils.of(inVertex());
            case BOTH -> IteratorUtils.of(outVertex(), inVertex());
        };
    }

    @Override
    public <V> Property<V> property(String key) {
        V value = read(key);
        return value == null ? Property.empty() : new Neo4jEdgeProperty<>(this, key, value);
    }

    @Override
    public <V> Property<V> property(String key, V value) {
        write(key, value);
        return value == null ? Property.empty() : new Neo4jEdgeProperty<>(this, key, value);
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        return read(keys, (String key, V value) -> new Neo4jEdgeProperty<>(this, key, value));
    }

    @Override
    public void remove() {
        if (exists()) {
            Relationship relationship = entity();
            ends = Ends.of(relationship);
            relationship.delete();
        }
    }

    private Ends ends() {
        if (ends == null) {
            ends = Ends.of(entity());
        }
        return ends;
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }
}
