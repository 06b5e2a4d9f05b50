package wcoj.mirror.host;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.KernelException;
import org.neo4j.internal.kernel.api.Cursor;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.IndexReadSession;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeValueIndexCursor;
import org.neo4j.internal.kernel.api.PropertyIndexQuery;
import org.neo4j.internal.kernel.api.RelationshipValueIndexCursor;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.internal.schema.SchemaDescriptor;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.values.storable.Value;

/**
 * The ids that exact look-ups find in one of Neo4j's range indexes, through the caller's transaction. Each comes once.
 * Reads on demand, and is closed with the transaction at the latest.
 */
public final class IndexSeek implements PrimitiveIterator.OfLong, AutoCloseable {
    private static final long NONE = -1;

    private final KernelCaller caller;
    private final IndexReadSession session;
    private final int[] properties;
    private final Iterator<List<Value>> keys;
    private final Cursor cursor;
    private final Runnable unregister;
    /** Two keys may lead to one entry of the index. Null if there is only one key. */
    private final @Nullable LongSet seen;

    private boolean positioned;
    private long found = NONE;
    private boolean closed;

    private IndexSeek(
            KernelCaller caller, Entity entity, IndexReadSession session, int[] properties, List<List<Value>> keys) {
        this.caller = caller;
        this.session = session;
        this.properties = properties;
        this.keys = keys.iterator();
        seen = keys.size() > 1 ? new LongOpenHashSet() : null;
        KernelTransaction kernel = caller.kernel();
        cursor = entity == Entity.NODE
                ? kernel.cursors().allocateNodeValueIndexCursor(kernel.cursorContext(), kernel.memoryTracker())
                : kernel.cursors().allocateRelationshipValueIndexCursor(kernel.cursorContext(), kernel.memoryTracker());
        unregister = caller.closeWithTransaction(this::release);
    }

    /** Null unless an online range index covers exactly this token and these properties, and can look for the rows. */
    static @Nullable IndexSeek open(
            KernelCaller caller, Entity entity, int token, int[] properties, List<List<Value>> rows) {
        if (token < 0 || Arrays.stream(properties).anyMatch(property -> property < 0)) {
            return null;
        }
        KernelTransaction kernel = caller.kernel();
        SchemaDescriptor schema = entity == Entity.NODE
                ? SchemaDescriptors.forLabel(token, properties)
                : SchemaDescriptors.forRelType(token, properties);
        IndexDescriptor index = kernel.schemaRead().index(schema, IndexType.RANGE);
        try {
            if (IndexDescriptor.NO_INDEX.equals(index)
                    || kernel.schemaRead().indexGetState(index) != InternalIndexState.ONLINE) {
                return null;
            }
            List<List<Value>> keys = new ArrayList<>();
            for (List<Value> row : rows) {
                List<List<Value>> equal = IndexKeys.equalTo(row);
                if (equal == null) {
                    return null;
                }
                keys.addAll(equal);
            }
            return new IndexSeek(caller, entity, kernel.dataRead().indexReadSession(index), properties, keys);
        } catch (KernelException dropped) {
            return null;
        }
    }

    @Override
    public boolean hasNext() {
        while (found == NONE && !closed) {
            if (positioned && cursor.next()) {
                long id = cursor instanceof NodeValueIndexCursor nodes
                        ? nodes.nodeReference()
                        : ((RelationshipValueIndexCursor) cursor).relationshipReference();
                found = seen == null || seen.add(id) ? id : NONE;
            } else if (keys.hasNext()) {
                lookUp(keys.next());
            } else {
                close();
            }
        }
        return found != NONE;
    }

    @Override
    public long nextLong() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        long id = found;
        found = NONE;
        return id;
    }

    private void lookUp(List<Value> key) {
        caller.checkCancelled();
        KernelTransaction kernel = caller.kernel();
        PropertyIndexQuery[] query = new PropertyIndexQuery[properties.length];
        Arrays.setAll(query, i -> PropertyIndexQuery.exact(properties[i], key.get(i)));
        IndexQueryConstraints anyOrder = IndexQueryConstraints.unconstrained();
        try {
            if (cursor instanceof NodeValueIndexCursor nodes) {
                kernel.dataRead().nodeIndexSeek(kernel.queryContext(), session, nodes, anyOrder, query);
            } else {
                RelationshipValueIndexCursor relationships = (RelationshipValueIndexCursor) cursor;
                kernel.dataRead().relationshipIndexSeek(kernel.queryContext(), session, relationships, anyOrder, query);
            }
        } catch (KernelException e) {
            throw new IllegalStateException("Neo4j refused an exact look-up in a range index", e);
        }
        positioned = true;
    }

    @Override
    public void close() {
        if (!closed) {
            unregister.run();
            release();
        }
    }

    private void release() {
        closed = true;
        found = NONE;
        cursor.close();
    }
}
