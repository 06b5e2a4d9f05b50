package wcoj.benchmarks.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds wcoj's rows against Neo4j's in all that Cypher fixes. A row is a map of values that have {@code equals}. */
public final class RowCheck {
    private final TimedQuery query;
    private final List<Map<?, ?>> ours;
    private final List<Map<?, ?>> theirs;
    private final Rounding rounding;
    private final boolean picksAPath;

    private RowCheck(TimedQuery query, List<Map<?, ?>> ours, List<Map<?, ?>> theirs) {
        this.query = query;
        this.ours = ours;
        this.theirs = theirs;
        picksAPath = query.picksAPath();
        rounding = new Rounding(List.of(ours, theirs));
    }

    /** The first difference, in words, or empty if both are right answers to the query. */
    public static Optional<String> difference(TimedQuery query, List<Map<?, ?>> ours, List<Map<?, ?>> theirs) {
        if (ours.size() != theirs.size()) {
            return Optional.of("wcoj gave " + ours.size() + " rows, but Neo4j " + theirs.size());
        }
        return ours.isEmpty() ? Optional.empty() : new RowCheck(query, ours, theirs).difference();
    }

    private Optional<String> difference() {
        Set<?> columns = theirs.get(0).keySet();
        Stream.of(query.order(), query.bag(), query.free()).forEach(named -> {
            if (!columns.containsAll(named)) {
                throw new IllegalArgumentException(query.name() + " names " + named + ", but returns " + columns);
            }
        });
        if (!ours.get(0).keySet().equals(columns)) {
            return Optional.of("wcoj gave the columns " + ours.get(0).keySet() + ", but Neo4j " + columns);
        }
        List<String> order = decidingOrder();
        for (int i = 0; i < ours.size(); i++) {
            if (!sortKey(ours.get(i), order).equals(sortKey(theirs.get(i), order))) {
                return Optional.of("row " + (i + 1) + " is " + ours.get(i) + ", but Neo4j's is " + theirs.get(i));
            }
        }
        int fixed = fixedRows(order);
        Map<Object, Integer> unmatched =
                counts(theirs.stream().limit(fixed).map(this::comparable).toList());
        for (Map<?, ?> row : ours.subList(0, fixed)) {
            if (unmatched.merge(comparable(row), -1, Integer::sum) < 0) {
                return Optional.of("wcoj gave " + row + " more often than Neo4j");
            }
        }
        return Optional.empty();
    }

    /**
     * The ordered columns, up to the first in which rounding shows. Under {@code ORDER BY mean, n}, two rows with the
     * means 0.3 and 0.30000000000000004 come in either order, whatever their {@code n}.
     */
    private List<String> decidingOrder() {
        List<String> order = new ArrayList<>();
        for (String column : query.order()) {
            order.add(column);
            if (Stream.concat(ours.stream(), theirs.stream())
                    .anyMatch(row -> !Objects.equals(row.get(column), rounding.apply(row.get(column))))) {
                break;
            }
        }
        return order;
    }

    /**
     * How many of the first rows the query fixes. A full {@code LIMIT} may keep any of the rows that tie with its last,
     * and without {@code ORDER BY} all rows tie. A sorted query that names no ordered column has no ties.
     */
    private int fixedRows(List<String> order) {
        int fixed = theirs.size();
        if (!query.limit().equals(OptionalLong.of(fixed)) || (order.isEmpty() && query.isSorted())) {
            return fixed;
        }
        List<?> last = sortKey(theirs.get(fixed - 1), order);
        while (fixed > 0 && sortKey(theirs.get(fixed - 1), order).equals(last)) {
            fixed--;
        }
        return fixed;
    }

    private List<?> sortKey(Map<?, ?> row, List<String> order) {
        return order.stream().map(column -> rounding.apply(row.get(column))).toList();
    }

    private Map<?, ?> comparable(Map<?, ?> row) {
        Map<Object, @Nullable Object> compared = new HashMap<>();
        row.forEach((column, value) -> {
            Object rounded = value instanceof PathIds path && picksAPath ? path.endsAndLength() : rounding.apply(value);
            compared.put(
                    column, query.bag().contains(column) && rounded instanceof List<?> list ? counts(list) : rounded);
        });
        query.free().forEach(compared::remove);
        return compared;
    }

    private static Map<Object, Integer> counts(List<?> values) {
        Map<Object, Integer> counts = new HashMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts;
    }
}
