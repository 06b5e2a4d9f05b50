package wcoj.mirror.column;

import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import wcoj.mirror.host.Entity;
import wcoj.mirror.host.KernelCaller;

/**
 * Reads a property through the caller's transaction, as Cypher would. It borrows the transaction's cursors for the
 * length of one read, and remembers the last value, so that a kind and its value agree. For the caller's thread only.
 */
public final class DirectReader implements Property {
    private final KernelCaller caller;
    private final Entity entity;
    private final PropertySelection selection;
    private int lastId = -1;
    private Value lastValue = Values.NO_VALUE;

    public DirectReader(KernelCaller caller, Entity entity, int key) {
        this.caller = caller;
        this.entity = entity;
        this.selection = PropertySelection.selection(key);
    }

    @Override
    public Kind kind(int id) {
        return Kind.of(value(id));
    }

    @Override
    public long longValue(int id) {
        return ((NumberValue) value(id)).longValue();
    }

    @Override
    public double doubleValue(int id) {
        return ((NumberValue) value(id)).doubleValue();
    }

    @Override
    public Value value(int id) {
        if (id != lastId) {
            lastValue = read(caller.kernel(), id);
            lastId = id;
        }
        return lastValue;
    }

    private Value read(KernelTransaction kernel, int id) {
        EntityCursor cursor;
        if (entity == Entity.NODE) {
            NodeCursor nodes = kernel.ambientNodeCursor();
            kernel.dataRead().singleNode(id, nodes);
            cursor = nodes;
        } else {
            RelationshipScanCursor relationships = kernel.ambientRelationshipCursor();
            kernel.dataRead().singleRelationship(id, relationships);
            cursor = relationships;
        }
        if (!cursor.next()) {
            return Values.NO_VALUE;
        }
        PropertyCursor properties = kernel.ambientPropertyCursor();
        cursor.properties(properties, selection);
        return properties.next() ? properties.propertyValue() : Values.NO_VALUE;
    }
}
