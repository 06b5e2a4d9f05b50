package wcoj.core.pattern;

import java.util.Set;

/**
 * A node variable.
 *
 * @param name shown in plans, and otherwise unused
 * @param labels the node has all of these; an id that no node has, such as -1, matches nothing
 */
public record Node(String name, Set<Integer> labels) {
    public Node {
        labels = Set.copyOf(labels);
    }
}
