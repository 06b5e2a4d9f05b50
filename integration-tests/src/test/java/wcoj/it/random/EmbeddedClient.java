package wcoj.it.random;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** Runs everything in one open transaction. */
record EmbeddedClient(Transaction transaction) implements Client {
    static void commit(GraphDatabaseService database, List<Statement> statements) {
        try (Transaction transaction = database.beginTx()) {
            statements.forEach(new EmbeddedClient(transaction)::run);
            transaction.commit();
        }
    }

    @Override
    public List<Map<String, Object>> run(String text, Map<String, Object> parameters) {
        return transaction.execute(text, parameters).stream()
                .map(EmbeddedClient::comparableMap)
                .toList();
    }

    static Map<String, Object> comparableMap(Map<?, ?> map) {
        Map<String, Object> copy = new HashMap<>();
        map.forEach((key, value) -> copy.put((String) key, comparable(value)));
        return copy;
    }

    /** Arrays and paths become lists. */
    private static Object comparable(Object value) {
        if (value instanceof Map<?, ?> map) {
            return comparableMap(map);
        }
        if (value instanceof Iterable<?> items) {
            List<Object> list = new ArrayList<>();
            items.forEach(item -> list.add(comparable(item)));
            return list;
        }
        return value != null && value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList()
                : value;
    }
}
