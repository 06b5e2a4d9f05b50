package wcoj.core.graph.path;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.structure.trie.NodeFilter;
import wcoj.core.structure.trie.Tries;

/** A filter on nodes in the engine's numbers. It asks the host about each node once. Thread-safe. */
final class NodeTest {
    /** About what a call to the host costs, in a meter's steps. */
    static final int HOST_STEPS = 16;

    private final Tries tries;
    private final NodeFilter[] labels;
    private final @Nullable IntPredicate test;
    private final NodeTable<Boolean> answers;

    NodeTest(PathPattern.NodeFilter filter, Tries tries) {
        this.tries = tries;
        labels = filter.labels().stream().map(tries::label).toArray(NodeFilter[]::new);
        test = filter.test();
        answers = new NodeTable<>(test == null ? 0 : tries.nodeLimit());
    }

    boolean passesAll() {
        return labels.length == 0 && test == null;
    }

    boolean passes(int node, Meter meter) {
        for (NodeFilter label : labels) {
            if (!label.contains(node)) {
                return false;
            }
        }
        if (test == null) {
            return true;
        }
        Boolean answer = answers.get(node);
        if (answer == null) {
            meter.add(HOST_STEPS);
            answer = test.test(tries.toHost(node));
            answers.put(node, answer, meter);
        }
        return answer;
    }
}
