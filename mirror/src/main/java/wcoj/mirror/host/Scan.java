package wcoj.mirror.host;

import java.util.Map;
import java.util.function.IntPredicate;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Value;
import wcoj.core.store.index.EdgeConsumer;

/**
 * Reads the store in a transaction of its own. It takes no lock, so it may see any part of the commits that overlap it;
 * its users correct for those. It runs its cancellation check every few thousand records.
 */
public final class Scan implements AutoCloseable {
    private static final int CHECK_MASK = 4095;

    private final InternalTransaction transaction;
    private final MirroredTypes types;
    private final Runnable check;
    private final Read read;
    private final NodeCursor nodes;
    private final RelationshipScanCursor relationships;
    private final PropertyCursor properties;
    private long records;

    Scan(InternalTransaction transaction, MirroredTypes types, Runnable check) {
        this.transaction = transaction;
        this.types = types;
        this.check = check;
        KernelTransaction kernel = transaction.kernelTransaction();
        kernel.setMetaData(Map.of("app", "wcoj"));
        read = kernel.dataRead();
        nodes = kernel.ambientNodeCursor();
        relationships = kernel.ambientRelationshipCursor();
        properties = kernel.ambientPropertyCursor();
    }

    public interface NodeConsumer {
        void accept(int node, int[] labels);
    }

    public interface ValueConsumer {
        /** Returns whether to go on. */
        boolean accept(int id, Value value);
    }

    public long nodeCount() {
        return read.countsForNode(TokenConstants.ANY_LABEL);
    }

    /** Of all types, mirrored or not. */
    public long relationshipCount() {
        return relationshipCount(TokenConstants.ANY_RELATIONSHIP_TYPE);
    }

    long relationshipCount(int type) {
        return read.countsForRelationship(TokenConstants.ANY_LABEL, type, TokenConstants.ANY_LABEL);
    }

    /** How many nodes and relationships this has read. */
    public long records() {
        return records;
    }

    public void forEachNode(NodeConsumer consumer) {
        read.allNodesScan(nodes);
        while (next(nodes)) {
            consumer.accept(Ids.narrow(nodes.nodeReference()), nodes.labels().all());
        }
    }

    /** Those of the mirrored types. */
    public void forEachEdge(EdgeConsumer consumer) {
        IntPredicate mirrored = types.filter();
        read.allRelationshipsScan(relationships);
        while (next(relationships)) {
            if (mirrored.test(relationships.type())) {
                consumer.accept(
                        Ids.narrow(relationships.relationshipReference()),
                        Ids.narrow(relationships.sourceNodeReference()),
                        relationships.type(),
                        Ids.narrow(relationships.targetNodeReference()));
            }
        }
    }

    /** Returns whether it came to the end. */
    public boolean forEachValue(Entity entity, int key, ValueConsumer consumer) {
        EntityCursor entities;
        if (entity == Entity.NODE) {
            read.allNodesScan(nodes);
            entities = nodes;
        } else {
            read.allRelationshipsScan(relationships);
            entities = relationships;
        }
        PropertySelection selection = PropertySelection.selection(key);
        while (next(entities)) {
            entities.properties(properties, selection);
            if (properties.next() && !consumer.accept(Ids.narrow(entities.reference()), properties.propertyValue())) {
                return false;
            }
        }
        return true;
    }

    public boolean hasNode(int node) {
        read.singleNode(node, nodes);
        return next(nodes);
    }

    public boolean hasLabel(int node, int label) {
        return hasNode(node) && nodes.hasLabel(label);
    }

    public boolean hasEdge(int id, int source, int type, int target) {
        read.singleRelationship(id, relationships);
        return next(relationships)
                && relationships.sourceNodeReference() == source
                && relationships.type() == type
                && relationships.targetNodeReference() == target;
    }

    private boolean next(EntityCursor cursor) {
        if ((records++ & CHECK_MASK) == 0) {
            transaction.checkInTransaction();
            check.run();
        }
        return cursor.next();
    }

    @Override
    public void close() {
        transaction.close();
    }
}
