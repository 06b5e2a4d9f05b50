package wcoj.gremlin.neo4j;

import java.lang.reflect.Array;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;

/**
 * Property values on their way to and from Neo4j. Its arrays are lists in Gremlin, as they are in Cypher, except for
 * {@code byte[]}. Its zoned date-times are Gremlin's {@link OffsetDateTime}s. The rest is as Neo4j's Java API has it.
 */
public final class PropertyValues {
    private static final Set<Class<?>> STORED_AS_THEY_ARE = Set.of(
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Character.class,
            String.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            OffsetTime.class,
            ZonedDateTime.class);

    private PropertyValues() {}

    /** A value of Neo4j's as Gremlin sees it. */
    public static Object toGremlin(Object stored) {
        if (stored instanceof ZonedDateTime dateTime) {
            return dateTime.toOffsetDateTime();
        }
        if (!stored.getClass().isArray() || stored instanceof byte[]) {
            return stored;
        }
        List<Object> list = new ArrayList<>();
        for (int i = 0; i < Array.getLength(stored); i++) {
            list.add(toGremlin(Array.get(stored, i)));
        }
        return list;
    }

    /** Checks and converts all the properties of a new element, so that a bad one leaves nothing behind. */
    static Map<String, Object> toStore(Object[] keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        Map<String, Object> properties = new LinkedHashMap<>();
        for (int i = 0; i < keyValues.length; i += 2) {
            if (keyValues[i] instanceof String key) {
                Object value = keyValues[i + 1];
                ElementHelper.validateProperty(key, value);
                properties.compute(key, (k, earlier) -> value == null ? null : valueToStore(value));
            }
        }
        return properties;
    }

    static Object valueToStore(Object value) {
        Object stored = value instanceof List<?> list ? array(list) : value instanceof byte[] ? value : scalar(value);
        if (stored == null) {
            throw Property.Exceptions.dataTypeOfPropertyValueNotSupported(value);
        }
        return stored;
    }

    private static @Nullable Object scalar(@Nullable Object value) {
        if (value instanceof OffsetDateTime dateTime) {
            return dateTime.toZonedDateTime();
        }
        boolean storable = value instanceof Point
                || value instanceof TemporalAmount
                || (value != null && STORED_AS_THEY_ARE.contains(value.getClass()));
        return storable ? value : null;
    }

    /** Null unless all the items are of one type that Neo4j stores. */
    private static @Nullable Object array(List<?> list) {
        Object first = list.isEmpty() ? "" : scalar(list.get(0));
        if (first == null) {
            return null;
        }
        Object array = Array.newInstance(first.getClass(), list.size());
        int next = 0;
        for (Object item : list) {
            Object stored = scalar(item);
            if (!first.getClass().isInstance(stored)) {
                return null;
            }
            Array.set(array, next++, stored);
        }
        return array;
    }
}
