package wcoj.benchmarks.rival;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wcoj.benchmarks.data.Graph;
import wcoj.benchmarks.data.Graph.Edge;

class CycleNodesTest {
    /** A loop at 0, which leads to the pair 1 and 2; the ring 2, 3, 4, 5; and a tail to 6. */
    @Test
    void aNodeCountsFromTheLengthOfItsShortestCycle() {
        int[] ends = {0, 0, 0, 1, 1, 2, 2, 1, 2, 3, 3, 4, 4, 5, 5, 2, 5, 6};
        CycleNodes nodes = new CycleNodes(new Graph(
                "rings",
                Collections.nCopies(7, new Graph.Node(List.of(), Map.of())),
                IntStream.range(0, ends.length / 2)
                        .mapToObj(edge -> new Edge(ends[2 * edge], ends[2 * edge + 1]))
                        .toList()));
        assertThat(IntStream.of(1, 2, 3, 4, Integer.MAX_VALUE).mapToObj(nodes::within))
                .containsExactly(1L, 3L, 3L, 6L, 6L);
    }
}
