package wcoj.procedures.host;

import java.util.Arrays;
import org.neo4j.function.ThrowingBiConsumer;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;

/** A map that costs one array: all rows of a result share their keys. Values beyond the last key are no part of it. */
public class RowMap extends MapValue {
    private static final int SHALLOW_BYTES = 40;

    private final String[] keys;
    private final AnyValue[] values;

    public RowMap(String[] keys, AnyValue[] values) {
        this.keys = keys;
        this.values = values;
    }

    /** About what the values take on the heap, with their array and an object that holds it. */
    public static long bytesOf(AnyValue[] values) {
        long bytes = SHALLOW_BYTES + (long) Integer.BYTES * values.length;
        for (AnyValue value : values) {
            bytes += Charge.bytesOf(value);
        }
        return bytes;
    }

    @Override
    public Iterable<String> keySet() {
        return Arrays.asList(keys);
    }

    @Override
    public <E extends Exception> void foreach(ThrowingBiConsumer<String, AnyValue, E> action) throws E {
        for (int i = 0; i < keys.length; i++) {
            action.accept(keys[i], values[i]);
        }
    }

    @Override
    public boolean containsKey(String key) {
        return indexOf(key) >= 0;
    }

    @Override
    public AnyValue get(String key) {
        int index = indexOf(key);
        return index < 0 ? Values.NO_VALUE : values[index];
    }

    @Override
    public int size() {
        return keys.length;
    }

    @Override
    public boolean isEmpty() {
        return keys.length == 0;
    }

    @Override
    public long estimatedHeapUsage() {
        return bytesOf(values);
    }

    private int indexOf(String key) {
        for (int i = 0; i < keys.length; i++) {
            if (keys[i].equals(key)) {
                return i;
            }
        }
        return -1;
    }
}
