package wcoj.benchmarks.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import wcoj.benchmarks.data.PathIds;

/** Turns what Cypher returns into lists, maps and values that can be compared by {@code equals}, with no transaction. */
public final class PlainValues {
    private record NodeId(long id) {}

    private record RelationshipId(long id) {}

    private PlainValues() {}

    /** The rows in an answer of {@link Database#run} or {@link Database#rows}. */
    public static List<Map<?, ?>> rows(Object answer) {
        return ((List<?>) answer)
                .stream()
                        .<Map<?, ?>>map(row -> (Map<?, ?>) requireNonNull(plain(row)))
                        .toList();
    }

    @SuppressWarnings("removal") // An element id needs an open transaction.
    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Node node) {
            return new NodeId(node.getId());
        }
        if (value instanceof Relationship relationship) {
            return new RelationshipId(relationship.getId());
        }
        if (value instanceof Path path) {
            return new PathIds(list(path.nodes()), list(path.relationships()));
        }
        if (value instanceof Iterable<?> elements) {
            return list(elements);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = new HashMap<>();
            map.forEach((key, entry) -> entries.put(key, plain(entry)));
            return entries;
        }
        if (value != null && value.getClass().isArray()) {
            List<Object> elements = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                elements.add(Array.get(value, i));
            }
            return elements;
        }
        return value;
    }

    private static List<?> list(Iterable<?> elements) {
        List<@Nullable Object> list = new ArrayList<>();
        elements.forEach(element -> list.add(plain(element)));
        return list;
    }
}
