package wcoj.mirror.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValueBuilder;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.core.memory.QueryMemory;
import wcoj.mirror.link.HostLinks;

/** A {@link Caller} that uses only Neo4j's public API and its values, for a release whose kernel has changed. */
@SuppressWarnings({"deprecation", "removal"}) // The fronts know entities by their numeric ids.
final class PublicCaller implements Caller {
    /** The transaction's own limit is out of reach, so a caller gets this much. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

    private final Transaction transaction;
    private final AtomicLong allocated = new AtomicLong();

    PublicCaller(Transaction transaction) {
        this.transaction = transaction;
    }

    @Override
    public Transaction transaction() {
        return transaction;
    }

    @Override
    public int label(String name) {
        throw noTokens();
    }

    @Override
    public int type(String name) {
        throw noTokens();
    }

    @Override
    public int key(String name) {
        throw noTokens();
    }

    private static IllegalStateException noTokens() {
        return new IllegalStateException("The ids of tokens are unknown, because " + HostLinks.fault());
    }

    @Override
    public void checkCancelled() {
        // The cheapest call that fails in a terminated transaction.
        transaction.schema();
    }

    @Override
    public QueryMemory memory() {
        return new QueryMemory() {
            @Override
            public void allocate(long bytes) {
                if (allocated.addAndGet(bytes) > MAX_BYTES) {
                    release(bytes);
                    throw new IllegalStateException("The call needs more than " + MAX_BYTES + " bytes of memory");
                }
            }

            @Override
            public void release(long bytes) {
                allocated.addAndGet(-bytes);
            }
        };
    }

    /** Without a mirror a front holds only the results of Neo4j's queries, which the transaction closes itself. */
    @Override
    public Runnable closeWithTransaction(AutoCloseable resource) {
        return () -> {};
    }

    @Override
    public Node node(long id) {
        return transaction.getNodeById(id);
    }

    @Override
    public Relationship relationship(long id) {
        return transaction.getRelationshipById(id);
    }

    @Override
    public boolean exists(Entity entity, long id) {
        try {
            return id >= 0 && find(entity, id).getId() == id;
        } catch (NotFoundException absent) {
            return false;
        }
    }

    @Override
    public String elementId(Entity entity, long id) {
        return find(entity, id).getElementId();
    }

    private org.neo4j.graphdb.Entity find(Entity entity, long id) {
        return entity == Entity.NODE ? node(id) : relationship(id);
    }

    @Override
    public long id(Entity entity, String elementId) {
        try {
            org.neo4j.graphdb.Entity found = entity == Entity.NODE
                    ? transaction.getNodeByElementId(elementId)
                    : transaction.getRelationshipByElementId(elementId);
            return found.getElementId().equals(elementId) ? found.getId() : -1;
        } catch (NotFoundException | IllegalArgumentException unknown) {
            return -1;
        }
    }

    @Override
    public AnyValue toValue(@Nullable Object object) {
        if (object instanceof AnyValue value) {
            return value;
        } else if (object instanceof Node node) {
            return VirtualValues.node(node.getId());
        } else if (object instanceof Relationship relationship) {
            return VirtualValues.relationship(relationship.getId());
        } else if (object instanceof Path path) {
            return VirtualValues.pathReference(ids(path.nodes()), ids(path.relationships()));
        } else if (object instanceof Map<?, ?> map) {
            MapValueBuilder entries = new MapValueBuilder();
            map.forEach((key, value) -> entries.add((String) key, toValue(value)));
            return entries.build();
        } else if (object instanceof Iterable<?> list) {
            List<AnyValue> items = new ArrayList<>();
            list.forEach(item -> items.add(toValue(item)));
            return VirtualValues.list(items.toArray(AnyValue[]::new));
        }
        return Values.of(object);
    }

    private static long[] ids(Iterable<? extends org.neo4j.graphdb.Entity> entities) {
        return StreamSupport.stream(entities.spliterator(), false)
                .mapToLong(org.neo4j.graphdb.Entity::getId)
                .toArray();
    }

    @Override
    public int @Nullable [] seek(int label, int key, List<Value> values) {
        return null;
    }

    @Override
    public @Nullable IndexSeek seek(Entity entity, String label, List<String> keys, List<List<Value>> rows) {
        return null;
    }
}
