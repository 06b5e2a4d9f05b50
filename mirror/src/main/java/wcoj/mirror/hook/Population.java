package wcoj.mirror.hook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.ElementIdMapper;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.ListValue;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.MapValueBuilder;
import org.neo4j.values.virtual.NodeValue;
import org.neo4j.values.virtual.PathValue;
import org.neo4j.values.virtual.RelationshipValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualPathValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.KernelCaller;

/** Turns references to nodes and relationships into values with their labels and properties, which Bolt needs. */
final class Population {
    private final KernelCaller caller;

    Population(KernelCaller caller) {
        this.caller = caller;
    }

    AnyValue of(AnyValue value) {
        if (value instanceof Value || value instanceof PathValue) {
            return value;
        } else if (value instanceof VirtualNodeValue node) {
            return node instanceof NodeValue whole ? whole : node(node.id());
        } else if (value instanceof VirtualRelationshipValue relationship) {
            return relationship instanceof RelationshipValue whole ? whole : relationship(relationship.id());
        } else if (value instanceof VirtualPathValue path) {
            return VirtualValues.path(
                    Arrays.stream(path.nodeIds()).mapToObj(this::node).toArray(NodeValue[]::new),
                    Arrays.stream(path.relationshipIds())
                            .mapToObj(this::relationship)
                            .toArray(RelationshipValue[]::new));
        } else if (value instanceof ListValue list) {
            return holdsReference(list) ? list(list) : list;
        } else if (value instanceof MapValue map) {
            MapValueBuilder entries = new MapValueBuilder();
            map.foreach((key, entry) -> entries.add(key, of(entry)));
            return entries.build();
        }
        return value;
    }

    private static boolean holdsReference(ListValue list) {
        for (AnyValue element : list) {
            if (!(element instanceof Value)) {
                return true;
            }
        }
        return false;
    }

    /** Counts against the transaction's memory while it is made, as in Neo4j. */
    private ListValue list(ListValue list) {
        QueryMemory memory = caller.memory();
        List<AnyValue> elements = new ArrayList<>();
        long counted = 0;
        try {
            for (AnyValue element : list) {
                AnyValue whole = of(element);
                long bytes = whole.estimatedHeapUsage();
                memory.allocate(bytes);
                counted += bytes;
                elements.add(whole);
            }
        } finally {
            memory.release(counted);
        }
        return VirtualValues.fromList(elements);
    }

    /** For a node that has been deleted, Neo4j's wrapper raises Neo4j's error when the client reads it. */
    private NodeValue node(long id) {
        KernelTransaction kernel = caller.kernel();
        NodeCursor cursor = kernel.ambientNodeCursor();
        kernel.dataRead().singleNode(id, cursor);
        if (!cursor.next()) {
            return (NodeValue) caller.toValue(caller.node(id));
        }
        TokenSet tokens = cursor.labels();
        String[] labels = new String[tokens.numberOfTokens()];
        Arrays.setAll(labels, place -> kernel.tokenRead().labelGetName(tokens.token(place)));
        return VirtualValues.nodeValue(
                id, caller.elementId(Entity.NODE, id), Values.stringArray(labels), properties(cursor, kernel));
    }

    private RelationshipValue relationship(long id) {
        KernelTransaction kernel = caller.kernel();
        RelationshipScanCursor cursor = kernel.ambientRelationshipCursor();
        kernel.dataRead().singleRelationship(id, cursor);
        if (!cursor.next()) {
            return (RelationshipValue) caller.toValue(caller.relationship(id));
        }
        ElementIdMapper ids = kernel.internalTransaction().elementIdMapper();
        return VirtualValues.relationshipValue(
                id,
                ids.relationshipElementId(id),
                VirtualValues.node(cursor.sourceNodeReference(), ids),
                VirtualValues.node(cursor.targetNodeReference(), ids),
                (TextValue) Values.of(kernel.tokenRead().relationshipTypeGetName(cursor.type())),
                properties(cursor, kernel));
    }

    private static MapValue properties(EntityCursor entity, KernelTransaction kernel) {
        PropertyCursor cursor = kernel.ambientPropertyCursor();
        entity.properties(cursor);
        MapValueBuilder properties = new MapValueBuilder();
        while (cursor.next()) {
            properties.add(kernel.tokenRead().propertyKeyGetName(cursor.propertyKey()), cursor.propertyValue());
        }
        return properties.build();
    }
}
