package wcoj.demo;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/** Finds the rings in a row: its closed paths and lists, or else the one ring that all its relationships form. */
final class Rings {
    private Rings() {}

    /** Relationships in the order of a walk from {@code start} back to it. */
    record Walk(Node start, List<Relationship> relationships) {}

    static List<Walk> in(@Nullable Object value) {
        if (value instanceof Path path && path.length() > 0 && path.startNode().equals(path.endNode())) {
            List<Relationship> relationships = new ArrayList<>();
            path.relationships().forEach(relationships::add);
            return List.of(new Walk(path.startNode(), relationships));
        }
        List<Walk> inner =
                parts(value).stream().flatMap(part -> in(part).stream()).toList();
        if (!inner.isEmpty()) {
            return inner;
        }
        Set<Relationship> all = new LinkedHashSet<>();
        collect(value, all);
        return all.isEmpty() ? List.of() : chain(new ArrayList<>(all)).stream().toList();
    }

    /** Follows the arrows where it can, and goes against them where it must. */
    private static Optional<Walk> chain(List<Relationship> unused) {
        Node start = unused.get(0).getStartNode();
        List<Relationship> walk = new ArrayList<>();
        Node at = start;
        while (!unused.isEmpty()) {
            Node here = at;
            Optional<Relationship> next = unused.stream()
                    .filter(each -> each.getStartNode().equals(here))
                    .findFirst()
                    .or(() -> unused.stream()
                            .filter(each -> each.getEndNode().equals(here))
                            .findFirst());
            if (next.isEmpty()) {
                return Optional.empty();
            }
            unused.remove(next.get());
            walk.add(next.get());
            at = next.get().getOtherNode(here);
        }
        return at.equals(start) ? Optional.of(new Walk(start, walk)) : Optional.empty();
    }

    private static void collect(@Nullable Object value, Set<Relationship> found) {
        if (value instanceof Relationship relationship) {
            found.add(relationship);
        }
        parts(value).forEach(part -> collect(part, found));
    }

    /** A map's values in the order of its keys, or the elements of a list or path. */
    private static List<@Nullable Object> parts(@Nullable Object value) {
        List<@Nullable Object> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            parts.addAll(new TreeMap<>(map).values());
        } else if (value instanceof Iterable<?> elements) {
            elements.forEach(parts::add);
        }
        return parts;
    }
}
