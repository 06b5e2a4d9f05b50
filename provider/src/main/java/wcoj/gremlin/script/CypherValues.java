package wcoj.gremlin.script;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.spatial.Point;
import wcoj.gremlin.memory.Forecasts;
import wcoj.gremlin.memory.MemoryMeter;
import wcoj.gremlin.neo4j.Neo4jElement;
import wcoj.gremlin.neo4j.Neo4jGraph;
import wcoj.gremlin.neo4j.PropertyValues;

/** Parameters on their way from Cypher, and results on their way to it. */
final class CypherValues {
    // A result is copied here, and once more into Neo4j's own values. These are the bytes of both copies.
    private static final int ITEM_BYTES = 96;
    private static final int ENTRY_BYTES = 128;
    private static final int CHARACTER_BYTES = 3;

    private final MemoryMeter meter;

    /** The bytes of the latest result. */
    private long pinned;

    CypherValues(MemoryMeter meter) {
        this.meter = meter;
    }

    static @Nullable Object toGremlin(@Nullable Object value, Neo4jGraph graph) {
        if (value instanceof Entity entity) {
            return Neo4jElement.of(graph, entity);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> converted = new LinkedHashMap<>();
            map.forEach((key, item) -> converted.put(key, toGremlin(item, graph)));
            return converted;
        }
        if (value instanceof Iterable<?> items) {
            List<@Nullable Object> converted = new ArrayList<>();
            items.forEach(item -> converted.add(toGremlin(item, graph)));
            return converted;
        }
        return value == null ? null : PropertyValues.toGremlin(value);
    }

    /** Converts a result, which counts against the transaction until the next one takes its place. */
    @Nullable
    Object nextResult(@Nullable Object result) {
        meter.unpin(pinned);
        pinned = 0;
        meter.check();
        return toCypher(result);
    }

    /** Whatever Cypher has no type for, such as a UUID or a profile, becomes text. */
    private @Nullable Object toCypher(@Nullable Object result) {
        pinned +=
                meter.pin(ITEM_BYTES + (result instanceof String text ? (double) CHARACTER_BYTES * text.length() : 0));
        if (result instanceof Neo4jElement element) {
            return element.entity();
        }
        if (result instanceof Property<?> property) {
            return toCypher(Map.of("key", property.key(), "value", property.value()));
        }
        if (result instanceof Map<?, ?> map) {
            return map(map);
        }
        if (result instanceof Map.Entry<?, ?> entry) {
            return map(Collections.singletonMap(entry.getKey(), entry.getValue()));
        }
        if (result instanceof Iterable<?> items) {
            List<@Nullable Object> list = new ArrayList<>();
            items.forEach(item -> list.add(toCypher(item)));
            return list;
        }
        if (result instanceof Number number) {
            return number(number);
        }
        boolean known = result instanceof Boolean
                || result instanceof Temporal
                || result instanceof TemporalAmount
                || result instanceof Point
                || result instanceof byte[];
        return result == null || known ? result : result.toString();
    }

    private static Object number(Number number) {
        if (number instanceof Float || number instanceof Double || number instanceof BigDecimal) {
            return number.doubleValue();
        }
        if (number instanceof BigInteger integer && integer.bitLength() >= Long.SIZE) {
            return integer.toString();
        }
        return number.longValue();
    }

    /** Cypher's keys are text. A token such as {@code T.id} gives way to a property of its name, as {@code ~id}. */
    private Map<String, @Nullable Object> map(Map<?, ?> map) {
        Map<String, @Nullable Object> converted = new LinkedHashMap<>();
        map.forEach((key, value) -> {
            pinned += meter.pin(ENTRY_BYTES + (key instanceof String ? 0 : Forecasts.bytesAsText(key)));
            String name =
                    key instanceof T token && map.containsKey(token.name()) ? token.getAccessor() : String.valueOf(key);
            if (converted.containsKey(name)) {
                throw new IllegalArgumentException(
                        "Two keys of a map both read \"" + name + "\" as text; return its entries with unfold()");
            }
            converted.put(name, toCypher(value));
        });
        return converted;
    }
}
