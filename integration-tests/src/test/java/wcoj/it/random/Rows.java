package wcoj.it.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Compares rows. Each comparison returns a short account of the difference, or nothing. */
final class Rows {
    private static final int MOST_SHOWN = 3;
    private static final MathContext DIGITS_OF_A_MEAN = new MathContext(10);

    private Rows() {}

    static Optional<String> statusDifference(Outcome expected, Outcome actual) {
        return expected.status().equals(actual.status())
                ? Optional.empty()
                : Optional.of("Neo4j gives " + expected + "; wcoj gives " + actual);
    }

    static Optional<String> bagDifference(List<?> expected, List<?> actual) {
        List<Object> missing = minus(expected, actual);
        List<Object> extra = minus(actual, expected);
        return missing.isEmpty() && extra.isEmpty()
                ? Optional.empty()
                : Optional.of("of Neo4j's %d rows wcoj lacks %s, and it adds %s"
                        .formatted(expected.size(), sample(missing), sample(extra)));
    }

    static Optional<String> orderDifference(List<?> expected, List<?> actual) {
        int same = 0;
        while (same < Math.min(expected.size(), actual.size())
                && Objects.equals(expected.get(same), actual.get(same))) {
            same++;
        }
        return expected.equals(actual)
                ? Optional.empty()
                : Optional.of("after %d equal rows Neo4j has %s, and wcoj has %s"
                        .formatted(
                                same,
                                sample(expected.subList(same, expected.size())),
                                sample(actual.subList(same, actual.size()))));
    }

    /** Each of the actual rows must be one of all, and come no more often. */
    static Optional<String> strangers(List<?> all, List<?> actual) {
        List<Object> extra = minus(actual, all);
        return extra.isEmpty() ? Optional.empty() : Optional.of("no match gives " + sample(extra));
    }

    static List<Object> column(List<Map<String, Object>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    /** Removes from these columns what depends on the order of earlier rows: a list's order and a mean's last digits. */
    static List<Map<String, Object>> settled(List<Map<String, Object>> rows, Predicate<String> isUnsettled) {
        List<Map<String, Object>> result = new ArrayList<>();
        for (Map<String, Object> row : rows) {
            Map<String, Object> copy = new HashMap<>(row);
            copy.replaceAll((name, value) -> isUnsettled.test(name) ? settled(value) : value);
            result.add(copy);
        }
        return result;
    }

    private static Object settled(Object value) {
        if (value instanceof List<?> list) {
            return bag(list.stream().map(Rows::settled).toList());
        }
        // The offset turns a mean of zero, which may come as 1e-17, into a number that rounds. No mean cancels π.
        return value instanceof Double real && Double.isFinite(real)
                ? (Object)
                        (new BigDecimal(real + Math.PI).round(DIGITS_OF_A_MEAN).doubleValue() - Math.PI)
                : value;
    }

    private static Map<Object, Integer> bag(Collection<?> items) {
        Map<Object, Integer> counts = new HashMap<>();
        items.forEach(item -> counts.merge(item, 1, Integer::sum));
        return counts;
    }

    private static List<Object> minus(List<?> left, List<?> right) {
        Map<Object, Integer> counts = bag(right);
        List<Object> rest = new ArrayList<>();
        for (Object item : left) {
            if (counts.merge(item, -1, Integer::sum) < 0) {
                rest.add(item);
            }
        }
        return rest;
    }

    private static String sample(List<?> rows) {
        return rows.size() + " " + rows.subList(0, Math.min(MOST_SHOWN, rows.size()));
    }
}
