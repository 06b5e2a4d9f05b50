package wcoj.benchmarks.data;

import java.util.List;

/** A path in a row, by the ids of its parts. */
public record PathIds(List<?> nodes, List<?> relationships) {
    List<?> endsAndLength() {
        return List.of(nodes.get(0), nodes.get(nodes.size() - 1), relationships.size());
    }
}
