package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import wcoj.mirror.host.Entity;

/** A node as a vertex. */
final class Neo4jVertex extends Neo4jElement implements Vertex {
    Neo4jVertex(Neo4jGraph graph, long id) {
        super(graph, id);
    }

    static Neo4jVertex of(Neo4jGraph graph, Node node) {
        return new Neo4jVertex(graph, idOf(node));
    }

    @Override
    public Node entity() {
        return graph.caller().node(id);
    }

    @Override
    boolean exists() {
        return graph.caller().exists(Entity.NODE, id);
    }

    @Override
    public String label() {
        return VertexLabels.of(entity());
    }

    @Override
    public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
        if (inVertex == null) {
            throw Graph.Exceptions.argumentCanNotBeNull("inVertex");
        }
        ElementHelper.validateLabel(label);
        Map<String, Object> properties = PropertyValues.toStore(keyValues);
        if (ElementHelper.getIdValue(keyValues).isPresent()) {
            throw Edge.Exceptions.userSuppliedIdsNotSupported();
        }
        requireExists();
        Iterator<Vertex> target = graph.vertices(inVertex);
        if (!target.hasNext()) {
            throw new IllegalStateException(inVertex + " is not in the graph");
        }
        graph.session().hasAddedEdges = true;
        Relationship relationship =
                entity().createRelationshipTo(((Neo4jVertex) target.next()).entity(), RelationshipType.withName(label));
        properties.forEach(relationship::setProperty);
        return Neo4jEdge.of(graph, relationship);
    }

    @Override
    public <V> VertexProperty<V> property(String key) {
        V value = read(key);
        return value == null ? VertexProperty.empty() : new Neo4jVertexProperty<>(this, key, value);
    }

    /** The cardinalities {@code list} and {@code set} are fine for as long as the key keeps to one value. */
    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, V value, Object... keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        if (ElementHelper.getIdValue(keyValues).isPresent()) {
            throw VertexProperty.Exceptions.userSuppliedIdsNotSupported();
        }
        if (keyValues.length > 0) {
            throw VertexProperty.Exceptions.metaPropertiesNotSupported();
        }
        if (cardinality == VertexProperty.Cardinality.list || cardinality == VertexProperty.Cardinality.set) {
            ElementHelper.validateProperty(key, value);
            if (value == null) {
                return VertexProperty.empty();
            }
            Object present = read(key);
            if (present != null && !(cardinality == VertexProperty.Cardinality.set && present.equals(value))) {
                throw VertexProperty.Exceptions.multiPropertiesNotSupported();
            }
        }
        write(key, value);
        return value == null ? VertexProperty.empty() : new Neo4jVertexProperty<>(this, key, value);
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String... keys) {
        return read(keys, (String key, V value) -> new Neo4jVertexProperty<>(this, key, value));
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... labels) {
        return new Scan<>(relationships(direction, labels), relationship -> Neo4jEdge.of(graph, relationship));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... labels) {
        return new Scan<>(relationships(direction, labels), relationship -> of(graph, otherEnd(relationship)));
    }

    private Node otherEnd(Relationship relationship) {
        Node start = relationship.getStartNode();
        return idOf(start) == id ? relationship.getEndNode() : start;
    }

    /** One pass for each direction and label, so that a loop comes twice in both(), as does a label named twice. */
    private List<Supplier<ResourceIterator<Relationship>>> relationships(Direction direction, String[] labels) {
        List<Supplier<ResourceIterator<Relationship>>> passes = new ArrayList<>(2);
        if (direction != Direction.IN) {
            addPasses(org.neo4j.graphdb.Direction.OUTGOING, labels, passes);
        }
        if (direction != Direction.OUT) {
            addPasses(org.neo4j.graphdb.Direction.INCOMING, labels, passes);
        }
        return passes;
    }

    private void addPasses(
            org.neo4j.graphdb.Direction direction,
            String[] labels,
            List<Supplier<ResourceIterator<Relationship>>> passes) {
        if (labels.length == 0) {
            passes.add(() -> pass(() -> entity().getRelationships(direction)));
        }
        for (String label : labels) {
            if (label != null) {
                passes.add(() -> pass(() -> entity().getRelationships(direction, RelationshipType.withName(label))));
            }
        }
    }

    /** Neo4j reports a deleted node when the pass opens. Here it simply has no edges. */
    private static ResourceIterator<Relationship> pass(Supplier<ResourceIterable<Relationship>> relationships) {
        try {
            return Scan.once(relationships.get());
        } catch (NotFoundException deleted) {
            return Scan.over(Stream.empty());
        }
    }

    @Override
    public void remove() {
        if (exists()) {
            Node node = entity();
            try (Stream<Relationship> relationships = node.getRelationships().stream()) {
                relationships.toList().forEach(Relationship::delete);
            }
            node.delete();
        }
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }
}
