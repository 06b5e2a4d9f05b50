package wcoj.gremlin.neo4j;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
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

/**
 * Turns {@code has()} tests into look-ups in a range or text index. Equalities go through Neo4j's Java API. Ranges and
 * text are open only to Cypher, which gets the values as parameters. A test takes part only if Neo4j finds at least
 * what Gremlin accepts.
 */
final class IndexSeek {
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

    private final Transaction tx;
    private final Store store;
    private final Map<String, List<P<?>>> byKey = new HashMap<>();

    IndexSeek(Transaction tx, Store store, List<HasContainer> tests) {
        this.tx = tx;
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
                List<Map<String, Object>> rows = range ? equalRows(keys) : null;
                if (rows != null) {
                    rows.forEach(row -> passes.add(() -> store.withValues(tx, label, row)));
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
                    : values.stream().allMatch(IndexSeek::isAlike)) {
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
    private @Nullable List<Map<String, Object>> equalRows(List<String> keys) {
        Map<String, Object> row = new HashMap<>();
        for (String key : keys) {
            Collection<?> values = byKey.getOrDefault(key, List.of()).stream()
                    .map(IndexSeek::listed)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (values != null && keys.size() == 1) {
                return values.stream()
                        .map(value -> Map.<String, Object>of(key, value))
                        .toList();
            }
            if (values == null || values.size() != 1) {
                return null;
            }
            row.put(key, values.iterator().next());
        }
        return List.of(row);
    }

    private ResourceIterator<Entity> cypher(String label) {
        StringJoiner where = new StringJoiner(" AND ");
        Map<String, Object> parameters = new HashMap<>();
        byKey.forEach((key, predicates) -> {
            for (P<?> predicate : predicates) {
                String parameter = "p" + parameters.size();
                Object value = predicate.getValue();
                parameters.put(parameter, value instanceof Collection<?> values ? List.copyOf(values) : value);
                where.add("x." + quote(key) + " " + OPERATORS.get(predicate.getBiPredicate()) + " $" + parameter);
            }
        });
        String query = "MATCH " + store.pattern.formatted(quote(label)) + " WHERE " + where + " RETURN x";
        return tx.execute(query, parameters).columnAs("x");
    }

    /** Cypher resolves Unicode escapes before it reads names, so a backslash is itself written as one. */
    private static String quote(String name) {
        return "`" + name.replace("\\", "\\u005C").replace("`", "``") + "`";
    }
}
