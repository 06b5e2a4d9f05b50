package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import wcoj.mirror.host.Caller;
import wcoj.mirror.host.IndexSeek;

/**
 * Turns {@code has()} tests into look-ups in a range or text index. Equalities go to the mirror's {@link IndexSeek},
 * as those of the Cypher front do. Ranges and text go to Cypher, which gets the values as parameters. A test takes part
 * only if Neo4j finds at least what Gremlin accepts.
 */
final class IndexedTests {
    private static final Map<Object, String> OPERATORS = Map.of(
            Compare.eq, "=",
            Contains.within, "IN",
            Compare.gt, ">=",
            Compare.gte, ">=",
            Compare.lt, "<=",
            Compare.lte, "<=",
            Text.startingWith, "STARTS WITH",
            Text.endingWith, "ENDS WITH",
            Text.containing, "CONTAINS");

    private static final Set<Class<?>> COMPARED_ALIKE = Set.of(
            String.class, Boolean.class, Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);

    /** From these sizes on, several integers round to one float or double. */
    private static final double INEXACT_FLOAT = 0x1p24;

    private static final double INEXACT_DOUBLE = 0x1p53;

    private final Caller caller;
    private final Transaction tx;
    private final Store store;
    private final Map<String, List<P<?>>> byKey = new HashMap<>();

    IndexedTests(Caller caller, Store store, List<HasContainer> tests) {
        this.caller = caller;
        this.tx = caller.transaction();
        this.store = store;
        for (HasContainer test : tests) {
            if (test.getKey() != null && !Graph.Hidden.isHidden(test.getKey())) {
                add(test.getKey(), test.getPredicate());
            }
        }
    }

    /** The values of an {@code eq} or a {@code within}; null for any other predicate. */
    static @Nullable Collection<?> listed(P<?> predicate) {
        if (predicate instanceof ConnectiveP) {
            return null;
        }
        if (predicate.getBiPredicate() == Compare.eq) {
            return Collections.singleton(predicate.getValue());
        }
        return predicate.getBiPredicate() == Contains.within && predicate.getValue() instanceof Collection<?> values
                ? values
                : null;
    }

    /** Adds passes that together find all with this label that pass the tests. Returns false if no index helps. */
    boolean addPasses(String label, List<Supplier<ResourceIterator<? extends Entity>>> passes) {
        if (byKey.isEmpty()) {
            return false;
        }
        boolean byCypher = false;
        for (IndexDefinition index : store.indexes(tx, label)) {
            List<String> keys = IteratorUtils.list(index.getPropertyKeys().iterator());
            boolean range = index.getIndexType() == IndexType.RANGE;
            if ((range || index.getIndexType() == IndexType.TEXT)
                    && byKey.keySet().containsAll(keys)
                    && tx.schema().getIndexState(index) == Schema.IndexState.ONLINE) {
                List<List<Value>> rows = range ? equalRows(keys) : null;
                if (rows != null) {
                    passes.add(() -> seek(label, keys, rows));
                    return true;
                }
                byCypher = true;
            }
        }
        if (byCypher) {
            passes.add(() -> cypher(label));
        }
        return byCypher;
    }

    private void add(String key, P<?> predicate) {
        if (predicate instanceof AndP<?> and) {
            and.getPredicates().forEach(operand -> add(key, operand));
        } else if (!(predicate instanceof ConnectiveP) && OPERATORS.containsKey(predicate.getBiPredicate())) {
            Collection<?> values = listed(predicate);
            if (values == null
                    ? isOrderedAlike(predicate.getValue())
                    : values.stream().allMatch(IndexedTests::isAlike)) {
                byKey.computeIfAbsent(key, k -> new ArrayList<>()).add(predicate);
            }
        }
    }

    private static boolean isAlike(@Nullable Object value) {
        return value != null && COMPARED_ALIKE.contains(value.getClass());
    }

    /** Java orders strings by UTF-16 units and Neo4j by code points. They agree on bounds below the surrogates. */
    private static boolean isOrderedAlike(@Nullable Object value) {
        return value instanceof String text ? text.chars().allMatch(c -> c < Character.MIN_SURROGATE) : isAlike(value);
    }

    /** The rows to look up; null unless each key has one value, or the only key has a list of them. */
    private @Nullable List<List<Value>> equalRows(List<String> keys) {
        List<List<Value>> choices = new ArrayList<>();
        for (String key : keys) {
            Collection<?> values = byKey.getOrDefault(key, List.of()).stream()
                    .map(IndexedTests::listed)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (values == null
                    || (keys.size() > 1 && values.size() != 1)
                    || values.stream().anyMatch(IndexedTests::equalsManyIntegers)) {
                return null;
            }
            choices.add(values.stream()
                    .flatMap(IndexedTests::equalValues)
                    .distinct()
                    .toList());
        }
        if (keys.size() == 1) {
            return choices.get(0).stream().map(List::of).toList();
        }
        return choices.stream().allMatch(values -> values.size() == 1)
                ? List.of(choices.stream().map(values -> values.get(0)).toList())
                : null;
    }

    /** Gremlin rounds an integer that it compares with a float, so 16777217 equals 16777216f. Cypher does not. */
    private static Stream<Value> equalValues(Object value) {
        if (value instanceof Integer number) {
            return Stream.of(Values.of(number), Values.of(number.floatValue()));
        }
        if (value instanceof Long number) {
            return Stream.of(Values.of(number), Values.of(number.doubleValue()));
        }
        return Stream.of(Values.of(value));
    }

    private static boolean equalsManyIntegers(Object value) {
        return (value instanceof Float narrow && Math.abs(narrow) >= INEXACT_FLOAT)
                || (value instanceof Double wide && Math.abs(wide) >= INEXACT_DOUBLE);
    }

    private ResourceIterator<Entity> seek(String label, List<String> keys, List<List<Value>> rows) {
        IndexSeek seek = caller.seek(store.kind, label, keys, rows);
        if (seek == null) {
            return cypher(label);
        }
        return Scan.over(StreamSupport.longStream(Spliterators.spliteratorUnknownSize(seek, 0), false)
                .mapToObj(id -> store.withId(caller, id))
                .onClose(seek::close));
    }

    private ResourceIterator<Entity> cypher(String label) {
        StringJoiner where = new StringJoiner(" AND ");
        Map<String, Object> parameters = new HashMap<>();
        byKey.forEach((key, predicates) -> {
            String property = "x." + quote(key);
            where.add(property + " IS NOT NULL");
            for (P<?> predicate : predicates) {
                comparisons(predicate).forEach((operator, value) -> {
                    String parameter = "p" + parameters.size();
                    parameters.put(parameter, value);
                    where.add(property + " " + operator + " $" + parameter);
                });
            }
        });
        String query = "MATCH " + store.pattern.formatted(quote(label)) + " WHERE " + where + " RETURN x";
        return tx.execute(query, parameters).columnAs("x");
    }

    /**
     * Operands by Cypher's operator, which together let through all that the predicate accepts. A bound is moved out by
     * a float's last digit, which takes in both zeros and whatever Gremlin rounds.
     */
    private static Map<String, Object> comparisons(P<?> predicate) {
        String operator = Objects.requireNonNull(OPERATORS.get(predicate.getBiPredicate()));
        Collection<?> values = listed(predicate);
        if (values != null && values.stream().allMatch(IndexedTests::hasOneKey)) {
            return Map.of("IN", List.copyOf(values));
        }
        if (!(predicate.getValue() instanceof Number number)) {
            return values == null ? Map.of(operator, predicate.getValue()) : Map.of();
        }
        Map<String, Object> range = new HashMap<>(Map.of(
                ">=", (double) Math.nextDown(number.floatValue()), "<=", (double) Math.nextUp(number.floatValue())));
        if (values == null) {
            range.keySet().retainAll(Set.of(operator));
        }
        return range;
    }

    /** Whether Cypher's look-up of just this value finds all that Gremlin finds equal. */
    private static boolean hasOneKey(Object value) {
        return !(value instanceof Number number)
                || (number.doubleValue() != 0 && Math.abs(number.doubleValue()) < INEXACT_FLOAT);
    }

    /** Cypher resolves Unicode escapes before it reads names, so a backslash is itself written as one. */
    private static String quote(String name) {
        return "`" + name.replace("\\", "\\u005C").replace("`", "``") + "`";
    }
}
