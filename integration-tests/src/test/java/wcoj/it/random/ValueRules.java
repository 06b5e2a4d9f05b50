package wcoj.it.random;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where Neo4j's answer depends on its plan or on the order of rows, these comparisons accept what it can give.
 *
 * @param values the value of each match, which is what was grouped or sorted
 */
record ValueRules(List<Object> values) {
    private static final Double NAN = Double.NaN;

    /**
     * Compares groups with the columns {@code value} and, unless they come from {@code DISTINCT}, {@code n}. Whichever
     * of 1 and 1.0, or of 0.0 and -0.0, comes first stands for its group. NaN differs from itself, but one object
     * equals itself, so the NaN values fall into any number of groups.
     */
    Optional<String> groupDifference(Outcome expected, Outcome actual) {
        return Rows.strangers(values, Rows.column(actual.rows(), "value"))
                .or(() -> Rows.bagDifference(groups(expected), groups(actual)));
    }

    private static List<Object> groups(Outcome outcome) {
        List<Object> groups = new ArrayList<>();
        Map<Object, Long> nans = new HashMap<>();
        for (Map<String, Object> row : outcome.rows()) {
            Object value = row.get("value");
            long size = (Long) row.getOrDefault("n", 0L);
            if (NAN.equals(value)) {
                nans.merge(NAN, size, Long::sum);
            } else {
                groups.add(List.of(Optional.ofNullable(exact(value)), size));
            }
        }
        groups.addAll(nans.entrySet());
        return groups;
    }

    /** Compares {@code count(DISTINCT ...)} with the groups of {@code DISTINCT}. */
    Optional<String> distinctCountDifference(Outcome distinct, long actual) {
        long nans = values.stream().filter(NAN::equals).count();
        long others = Rows.column(distinct.rows(), "value").stream()
                .filter(value -> value != null && !NAN.equals(value))
                .count();
        return actual >= others + Math.min(nans, 1) && actual <= others + nans
                ? Optional.empty()
                : Optional.of(actual + " distinct values, of " + others + " and " + nans + " times NaN");
    }

    /** An integer ties with the float that equals it, except that -0.0 comes before both 0 and 0.0. */
    Optional<String> orderDifference(List<Object> expected, List<Object> actual) {
        return Rows.strangers(values, actual).or(() -> Rows.orderDifference(ranks(expected), ranks(actual)));
    }

    private static List<Object> ranks(List<Object> sorted) {
        return sorted.stream()
                .map(value -> Double.valueOf(-0.0).equals(value) ? value : exact(value))
                .toList();
    }

    /** A finite number becomes the same object whatever its type, and is not rounded. */
    private static Object exact(Object value) {
        if (value instanceof Long integer) {
            return new BigDecimal(integer);
        }
        return value instanceof Double real && Double.isFinite(real) ? new BigDecimal(real) : value;
    }
}
