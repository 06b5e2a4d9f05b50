package wcoj.mirror.host;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.ArrayValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.TemporalValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * A range index tells apart some values that Cypher's {@code =} does not, so one value may need several look-ups.
 *
 * <ul>
 *   <li>0 equals -0.0, which the index sorts before it.
 *   <li>2<sup>60</sup> equals the float of that size, which the index sorts as its shortest decimal.
 *   <li>In the hour that is repeated when summer time ends, 02:30 in Berlin equals the other 02:30 in Berlin.
 * </ul>
 */
final class IndexKeys {
    /** From here on, not every integer is a float. */
    private static final double INEXACT = 0x1p53;

    private IndexKeys() {}

    /** The keys under which an index holds all rows that equal this one, or null if they cannot be listed. */
    static @Nullable List<List<Value>> equalTo(List<Value> row) {
        List<List<Value>> keys = List.of(List.of());
        for (Value value : row) {
            List<Value> choices = equalTo(value);
            if (choices == null) {
                return null;
            }
            List<List<Value>> longer = new ArrayList<>();
            for (List<Value> prefix : keys) {
                for (Value choice : choices) {
                    List<Value> key = new ArrayList<>(prefix);
                    key.add(choice);
                    longer.add(key);
                }
            }
            keys = longer;
        }
        return keys;
    }

    private static @Nullable List<Value> equalTo(Value value) {
        if (value instanceof NumberValue number) {
            return numbers(number);
        }
        if (value instanceof DateTimeValue) {
            ZonedDateTime time = (ZonedDateTime) value.asObjectCopy();
            ZonedDateTime earlier = time.withEarlierOffsetAtOverlap();
            ZonedDateTime later = time.withLaterOffsetAtOverlap();
            return earlier.equals(later) ? List.of(value) : List.of(Values.of(earlier), Values.of(later));
        }
        if (value instanceof ArrayValue array) {
            return hasOneKey(array) ? List.of(value) : null;
        }
        if (Values.NO_VALUE.equals(value)) {
            return List.of();
        }
        boolean known = value instanceof TextValue
                || value instanceof BooleanValue
                || value instanceof TemporalValue
                || value instanceof DurationValue
                || value instanceof PointValue;
        return known ? List.of(value) : null;
    }

    private static List<Value> numbers(NumberValue number) {
        double size = Math.abs(number.doubleValue());
        if (size == 0) {
            return List.of(Values.doubleValue(0.0), Values.doubleValue(-0.0));
        }
        if (size >= INEXACT) {
            return List.<Value>of(Values.longValue(number.longValue()), Values.doubleValue(number.doubleValue()))
                    .stream()
                    .filter(number::equals)
                    .toList();
        }
        return Double.isNaN(size) ? List.of() : List.of(number);
    }

    /** An empty array has many, because it equals the empty arrays of all other types. */
    private static boolean hasOneKey(ArrayValue array) {
        for (int i = 0; i < array.intSize(); i++) {
            List<Value> keys = array.value(i) instanceof Value item ? equalTo(item) : null;
            if (keys == null || keys.size() > 1) {
                return false;
            }
        }
        return array.intSize() > 0;
    }
}
