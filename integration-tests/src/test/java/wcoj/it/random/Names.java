package wcoj.it.random;

import java.util.ArrayList;
import java.util.List;

/** The variables that a pattern has declared so far, as they are written. */
final class Names {
    final List<String> nodes = new ArrayList<>();
    final List<String> relationships = new ArrayList<>();
    final List<String> lists = new ArrayList<>();
    final List<String> paths = new ArrayList<>();

    Names copy() {
        Names copy = new Names();
        copy.nodes.addAll(nodes);
        copy.relationships.addAll(relationships);
        copy.lists.addAll(lists);
        copy.paths.addAll(paths);
        return copy;
    }
}
