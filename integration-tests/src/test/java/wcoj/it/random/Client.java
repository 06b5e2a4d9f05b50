package wcoj.it.random;

import java.util.List;
import java.util.Map;

/** A way to reach Neo4j, embedded or over Bolt. */
@FunctionalInterface
public interface Client {
    /** The rows, as maps, lists and other values that compare by {@code equals}. */
    List<Map<String, Object>> run(String text, Map<String, Object> parameters);

    default List<Map<String, Object>> run(Statement statement) {
        return run(statement.text(), statement.parameters());
    }
}
