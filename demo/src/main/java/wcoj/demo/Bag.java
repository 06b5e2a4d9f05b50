package wcoj.demo;

import java.lang.reflect.Array;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;

/** Stands for a query's rows in any order, without keeping them: their number, and the sum of their hashes. */
record Bag(long size, long checksum) {
    static Bag of(Iterator<?> rows) {
        long size = 0;
        long checksum = 0;
        for (; rows.hasNext(); size++) {
            checksum += mix(0, rows.next());
        }
        return new Bag(size, checksum);
    }

    private static long hash(@Nullable Object value) {
        long hash = 0;
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                hash += mix(hash(entry.getKey()), entry.getValue());
            }
        } else if (value instanceof Iterable<?> listOrPath) {
            for (Object element : listOrPath) {
                hash = mix(hash, element);
            }
        } else if (value != null && value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                hash = mix(hash, Array.get(value, i));
            }
        } else {
            String text = value instanceof Entity entity ? entity.getElementId() : Objects.toString(value);
            for (int i = 0; i < text.length(); i++) {
                hash = 1_000_003 * hash + text.charAt(i);
            }
        }
        return hash;
    }

    private static long mix(long hash, @Nullable Object next) {
        return new SplittableRandom(31 * hash + hash(next)).nextLong();
    }

    @Override
    public String toString() {
        return String.format("%,d rows (checksum %x)", size, checksum);
    }
}
