package wcoj.it.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;

/** A consumer of one watch, which holds each commit's changes to the difference between two results of Neo4j's. */
final class WatchOracle {
    private final GraphDatabaseService database;
    private final String query;
    private final Map<String, Object> parameters;
    private final Map<String, Object> config;
    private final Map<String, Object> arguments = new HashMap<>();
    private Map<Object, Long> rows;
    private long lastTransaction;
    private boolean sawChanges;

    WatchOracle(
            GraphDatabaseService database,
            String name,
            String query,
            Map<String, Object> parameters,
            Map<String, Object> config) {
        this.database = database;
        this.query = query;
        this.parameters = parameters;
        this.config = config;
        arguments.putAll(Map.of("name", name, "query", query, "params", parameters, "config", config));
        arguments.putAll(
                call("CALL wcoj.watch($name, $query, $params, $config)").get(0));
        rows = committedRows();
    }

    /** After one commit. */
    void checkCommit() {
        Map<Object, Long> before = rows;
        rows = committedRows();
        List<Map<String, Object>> changes = poll();
        assertDifference(changes, before, rows);
        assertThat(changes.stream().map(change -> change.get("transactionId")).distinct())
                .as(toString())
                .hasSizeLessThan(2);
    }

    /** Applies the changes so far. A row can be removed only if an earlier commit has added it. */
    void follow() {
        for (Map<String, Object> change : poll()) {
            assertThat((Long) change.get("transactionId")).as(toString()).isGreaterThanOrEqualTo(lastTransaction);
            lastTransaction = (Long) change.get("transactionId");
            add(rows, change.get("row"), change.get("change").equals("added") ? 1 : -1);
            assertThat(rows.getOrDefault(change.get("row"), 0L)).as(toString()).isNotNegative();
        }
    }

    /** Starts again from a null cursor, unless there are no rows. */
    void restart() {
        List<Map<String, Object>> all = call("CALL wcoj.poll($name, null)");
        if (!all.isEmpty()) {
            rows = new HashMap<>();
            all.forEach(change -> add(rows, change.get("row"), 1));
            assertThat(all.stream().map(change -> change.get("cursor")).distinct())
                    .hasSize(1);
            arguments.put("cursor", all.get(0).get("cursor"));
        }
    }

    void checkTotal() {
        assertThat(rows).as(toString()).isEqualTo(committedRows());
        assertDifference(call("CALL wcoj.poll($name, null)"), Map.of(), rows);
    }

    /** In a transaction that has changes of its own, and that no commit has overtaken. */
    void checkPending(Transaction transaction) {
        assertDifference(
                run(transaction, "CALL wcoj.pending($query, $params, $config)", arguments), rows, rowsIn(transaction));
    }

    boolean sawChanges() {
        return sawChanges;
    }

    void drop() {
        call("CALL wcoj.unwatch($name)");
    }

    private List<Map<String, Object>> poll() {
        List<Map<String, Object>> changes = call("CALL wcoj.poll($name, $cursor)");
        changes.forEach(change -> arguments.put("cursor", change.get("cursor")));
        sawChanges |= !changes.isEmpty();
        return changes;
    }

    private void assertDifference(
            List<Map<String, Object>> changes, Map<Object, Long> before, Map<Object, Long> after) {
        Map<Object, Long> difference = new HashMap<>(after);
        before.forEach((row, count) -> add(difference, row, -count));
        Map<Object, Long> expected = new HashMap<>();
        difference.forEach(
                (row, count) -> add(expected, List.of(count > 0 ? "added" : "removed", row), Math.abs(count)));
        Map<Object, Long> actual = new HashMap<>();
        changes.forEach(change -> add(actual, List.of(change.get("change"), change.get("row")), 1));
        assertThat(actual).as(toString()).isEqualTo(expected);
    }

    private static void add(Map<Object, Long> bag, Object row, long count) {
        bag.merge(row, count, (x, y) -> x + y == 0 ? null : x + y);
    }

    private Map<Object, Long> committedRows() {
        try (Transaction transaction = database.beginTx()) {
            return rowsIn(transaction);
        }
    }

    /** With a config, Neo4j still matches, and {@code wcoj.run} drops what the config rules out. */
    private Map<Object, Long> rowsIn(Transaction transaction) {
        Map<Object, Long> bag = new HashMap<>();
        if (config.isEmpty()) {
            run(transaction, query, parameters).forEach(row -> add(bag, row, 1));
        } else {
            Map<String, Object> onHost =
                    Oracle.with(arguments, Map.of("config", Oracle.with(config, Map.of("engine", "host"))));
            run(transaction, "CALL wcoj.run($query, $params, $config)", onHost)
                    .forEach(row -> add(bag, row.get("row"), 1));
        }
        return bag;
    }

    private List<Map<String, Object>> call(String text) {
        try (Transaction transaction = database.beginTx()) {
            return run(transaction, text, arguments);
        } catch (QueryExecutionException e) {
            throw new AssertionError(this + ": " + e.getMessage(), e);
        }
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> run(Transaction transaction, String text, Map<String, Object> values) {
        return new EmbeddedClient(transaction)
                .run(text, values).stream()
                        .map(row -> (Map<String, Object>) withIds(row))
                        .toList();
    }

    private static Object withIds(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new HashMap<>();
            map.forEach((key, inner) -> copy.put(key, withIds(inner)));
            return copy;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(WatchOracle::withIds).toList();
        }
        if (value instanceof Integer number) {
            return number.longValue();
        }
        return value instanceof Entity entity ? entity.getElementId() : value;
    }

    @Override
    public String toString() {
        return query + " " + config;
    }
}
