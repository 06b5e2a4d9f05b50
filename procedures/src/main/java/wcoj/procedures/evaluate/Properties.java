package wcoj.procedures.evaluate;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import wcoj.mirror.column.Property;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.Entity;
import wcoj.mirror.view.View;
import wcoj.procedures.pattern.Term.PropertyOf;

/**
 * Where one call reads properties. A column is fast and serves any thread, but loading it scans the store. Without one
 * we read value by value on the caller's thread, and load it once that has cost about as much as the scan would.
 */
public final class Properties {
    /** A single read costs about as much as this many entities of a scan. */
    private static final int SCANNED_PER_READ = 4;

    private static final int READS_ALWAYS_DIRECT = 10_000;

    private record Key(Entity entity, String name) {}

    private final Caller caller;
    private final @Nullable View view;
    private final Map<Key, Property> chosen = new HashMap<>();

    /** Without a view, all reads go through Neo4j's public API. */
    public Properties(Caller caller, @Nullable View view) {
        this.caller = caller;
        this.view = view;
    }

    /** Whether an absent value is sure to mean null. Neo4j has its own ways with a deleted or a virtual node. */
    boolean isStored(Entity entity, long id) {
        return (entity == Entity.NODE && view != null)
                ? view.snapshot().nodes().contains((int) id)
                : caller.exists(entity, id) || (view != null && view.deletedByOthers(entity, (int) id));
    }

    /** Whether any thread may read these. */
    public boolean areColumns(Collection<PropertyOf> properties) {
        return properties.stream().noneMatch(property -> get(property) instanceof Boxed);
    }

    /** Loads the columns that fit. TermEvaluators that were made before do not profit. */
    public void load(Collection<PropertyOf> properties) {
        for (PropertyOf property : properties) {
            Entity entity = property.element().entity();
            if (view != null && get(property) instanceof Boxed) {
                Property column = view.column(entity, caller.key(property.key()));
                if (column != null) {
                    chosen.put(new Key(entity, property.key()), column);
                }
            }
        }
    }

    Property get(PropertyOf property) {
        return get(property.element().entity(), property.key());
    }

    public Property get(Entity entity, String name) {
        return chosen.computeIfAbsent(new Key(entity, name), key -> {
            if (view == null) {
                return new Unmirrored(caller, key);
            }
            int id = caller.key(key.name());
            Property column = view.loadedColumn(key.entity(), id);
            return column != null ? column : new OnDemand(view, key.entity(), id);
        });
    }

    /** A property that reads each value whole. */
    private abstract static class Boxed implements Property {
        @Override
        public Kind kind(int id) {
            return Kind.OTHER;
        }

        @Override
        public long longValue(int id) {
            return ((NumberValue) value(id)).longValue();
        }

        @Override
        public double doubleValue(int id) {
            return ((NumberValue) value(id)).doubleValue();
        }
    }

    private static final class OnDemand extends Boxed {
        private final View view;
        private final Entity entity;
        private final int key;
        private Property source;
        private long readsLeft;

        OnDemand(View view, Entity entity, int key) {
            this.view = view;
            this.entity = entity;
            this.key = key;
            this.source = view.reader(entity, key);
            int scanned = entity == Entity.NODE
                    ? view.snapshot().nodeLimit()
                    : view.snapshot().edgeCount();
            this.readsLeft = Math.max(READS_ALWAYS_DIRECT, scanned / SCANNED_PER_READ);
        }

        @Override
        public Value value(int id) {
            if (--readsLeft == 0) {
                Property column = view.column(entity, key);
                source = column != null ? column : source;
            }
            return source.value(id);
        }
    }

    private static final class Unmirrored extends Boxed {
        private final Caller caller;
        private final Key key;

        Unmirrored(Caller caller, Key key) {
            this.caller = caller;
            this.key = key;
        }

        @Override
        public Value value(int id) {
            try {
                return Values.of((key.entity() == Entity.NODE ? caller.node(id) : caller.relationship(id))
                        .getProperty(key.name(), null));
            } catch (NotFoundException deletedMeanwhile) {
                return Values.NO_VALUE;
            }
        }
    }
}
