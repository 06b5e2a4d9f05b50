package wcoj.benchmarks.data;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Maps floats that differ only by rounding to one of them, so that rows can be compared by {@code equals}. Cutting off
 * digits would not do: 0.49999999999999994 and 0.5 can fall on the two sides of a cut.
 */
final class Rounding {
    private static final double RELATIVE_ERROR = 1e-10;
    /** For sums that should cancel to zero. */
    private static final double ABSOLUTE_ERROR = 1e-12;

    private final Map<Double, Double> representatives = new HashMap<>();

    /** Covers the floats at any depth of the lists and maps in {@code values}. */
    Rounding(Collection<?> values) {
        SortedSet<Double> floats = new TreeSet<>();
        collect(values, floats);
        double least = Double.NEGATIVE_INFINITY;
        for (double value : floats) {
            if (value - least > RELATIVE_ERROR * Math.abs(value) + ABSOLUTE_ERROR) {
                least = value;
            } else {
                representatives.put(value, least);
            }
        }
    }

    private static void collect(@Nullable Object value, SortedSet<Double> floats) {
        if (value instanceof Double number && Double.isFinite(number)) {
            floats.add(number);
        } else if (value instanceof Collection<?> elements) {
            elements.forEach(element -> collect(element, floats));
        } else if (value instanceof Map<?, ?> map) {
            collect(map.values(), floats);
        }
    }

    @Nullable
    Object apply(@Nullable Object value) {
        if (value instanceof Double number) {
            return representatives.getOrDefault(number, number);
        }
        if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::apply).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> rounded = new HashMap<>();
            map.forEach((key, entry) -> rounded.put(key, apply(entry)));
            return rounded;
        }
        return value;
    }
}
