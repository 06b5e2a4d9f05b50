package wcoj.core.graph.join;

import java.util.Arrays;
import java.util.List;
import wcoj.core.pattern.Arguments;
import wcoj.core.store.index.NodeSet;
import wcoj.core.structure.trie.Tries;

/**
 * What all threads of one join read.
 *
 * @param anchors sorted, distinct, and in the numbers of the tries
 */
public record Inputs(Tries tries, List<Arguments.Predicate> tests, List<int[]> anchors) {
    public static Inputs of(Tries tries, Arguments arguments, NodeSet existing) {
        List<int[]> anchors = arguments.anchors().stream()
                .map(ids -> Arrays.stream(ids)
                        .filter(existing::contains)
                        .map(tries::fromHost)
                        .sorted()
                        .toArray())
                .map(Inputs::withoutRepeats)
                .toList();
        return new Inputs(tries, arguments.tests(), anchors);
    }

    private static int[] withoutRepeats(int[] sorted) {
        int size = 0;
        for (int node : sorted) {
            if (size == 0 || sorted[size - 1] != node) {
                sorted[size++] = node;
            }
        }
        return Arrays.copyOf(sorted, size);
    }
}
