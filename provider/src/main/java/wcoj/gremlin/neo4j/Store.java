package wcoj.gremlin.neo4j;

import java.util.Arrays;
import java.util.stream.Stream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import wcoj.mirror.host.Caller;

/** The calls in which finding nodes differs from finding relationships. A relationship's type is its label here. */
enum Store {
    NODES(wcoj.mirror.host.Entity.NODE, "(x:%s)"),
    RELATIONSHIPS(wcoj.mirror.host.Entity.RELATIONSHIP, "()-[x:%s]->()");

    final wcoj.mirror.host.Entity kind;

    /** Cypher that binds {@code x}, given its quoted label. */
    final String pattern;

    Store(wcoj.mirror.host.Entity kind, String pattern) {
        this.kind = kind;
        this.pattern = pattern;
    }

    ResourceIterator<? extends Entity> all(Session session) {
        if (this == NODES) {
            return Scan.once(session.transaction.getAllNodes());
        }
        if (!session.hasAddedEdges) {
            return Scan.once(session.transaction.getAllRelationships());
        }
        try (Stream<Relationship> relationships = session.transaction.getAllRelationships().stream()) {
            long[] ids = relationships.mapToLong(Neo4jElement::idOf).toArray();
            return Scan.over(Arrays.stream(ids)
                    .filter(id -> session.caller.exists(kind, id))
                    .mapToObj(session.caller::relationship));
        }
    }

    ResourceIterator<? extends Entity> labelled(Transaction tx, String label) {
        return this == NODES
                ? tx.findNodes(Label.label(label))
                : tx.findRelationships(RelationshipType.withName(label));
    }

    Iterable<IndexDefinition> indexes(Transaction tx, String label) {
        return this == NODES
                ? tx.schema().getIndexes(Label.label(label))
                : tx.schema().getIndexes(RelationshipType.withName(label));
    }

    Entity withId(Caller caller, long id) {
        return this == NODES ? caller.node(id) : caller.relationship(id);
    }

    /** Whether the elements with this Gremlin label are just those with the Neo4j label of that name. */
    boolean isPlain(String label) {
        return this == NODES ? VertexLabels.isPlain(label) : !label.isEmpty();
    }
}
