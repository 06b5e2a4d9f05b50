package wcoj.mirror.host;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.KernelException;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.IndexReadSession;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeValueIndexCursor;
import org.neo4j.internal.kernel.api.PropertyIndexQuery;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.IndexType;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Exact look-ups in one of Neo4j's range indexes, through the caller's transaction. */
record IndexSeek(KernelTransaction kernel, IndexDescriptor index, int key) {
    /** Null unless an online range index covers exactly this label and key. */
    static @Nullable IndexSeek find(KernelTransaction kernel, int label, int key) {
        if (label < 0 || key < 0) {
            return null;
        }
        IndexDescriptor index = kernel.schemaRead().index(SchemaDescriptors.forLabel(label, key), IndexType.RANGE);
        try {
            boolean online = !IndexDescriptor.NO_INDEX.equals(index)
                    && kernel.schemaRead().indexGetState(index) == InternalIndexState.ONLINE;
            return online ? new IndexSeek(kernel, index, key) : null;
        } catch (KernelException dropped) {
            return null;
        }
    }

    /** Null if the index has gone, or cannot look for one of the values. */
    int @Nullable [] nodes(List<Value> values, Runnable check) {
        Read read = kernel.dataRead();
        IntArrayList nodes = new IntArrayList();
        try (NodeValueIndexCursor cursor =
                kernel.cursors().allocateNodeValueIndexCursor(kernel.cursorContext(), kernel.memoryTracker())) {
            IndexReadSession session = read.indexReadSession(index);
            for (Value value : values) {
                if (equalsNothing(value)) {
                    continue;
                }
                check.run();
                read.nodeIndexSeek(
                        kernel.queryContext(),
                        session,
                        cursor,
                        IndexQueryConstraints.unconstrained(),
                        PropertyIndexQuery.exact(key, value));
                while (cursor.next()) {
                    nodes.add(Ids.narrow(cursor.nodeReference()));
                }
            }
        } catch (KernelException refused) {
            return null;
        }
        return nodes.toIntArray();
    }

    private static boolean equalsNothing(Value value) {
        return Values.NO_VALUE.equals(value) || (value instanceof FloatingPointValue number && number.isNaN());
    }
}
