package wcoj.core.graph.intersect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import wcoj.core.graph.cache.AdjacencyArray;

class KernelsTest {
    private static final int NODES = 700;

    private final Random random = new Random(1);

    @Test
    void mergeGallopAndProbeCountTheCommonNodes() {
        for (int round = 0; round < 500; round++) {
            SortedRun first = run();
            SortedRun second = run();
            byte[] marks = new byte[NODES];
            Arrays.stream(first.nodes, first.from, first.to).forEach(node -> marks[node] = 1);
            long common = Arrays.stream(second.nodes, second.from, second.to)
                    .filter(node -> marks[node] == 1)
                    .count();
            assertThat(Kernels.merge(first, second, null)).isEqualTo(common);
            assertThat(Kernels.gallop(first, second, null)).isEqualTo(common);
            assertThat(Kernels.probe(marks, second.nodes, second.from, second.to))
                    .isEqualTo(common);
        }
    }

    /** The JVM says how wide its vectors are, so a vector kernel that fails to load fails this test. */
    @Test
    void theVectorKernelIsChosenWhereVectorsAreWide() throws ReflectiveOperationException {
        // By reflection, since compiling against an incubating module draws a warning.
        Class<?> shapes = Class.forName("jdk.incubator.vector.VectorShape");
        int bits = (int) shapes.getMethod("vectorBitSize")
                .invoke(shapes.getMethod("preferredShape").invoke(null));

        assertThat(BitsetKernel.CHOSEN.name()).isEqualTo(bits >= 256 ? "vector, " + bits + " bits" : "scalar");
    }

    @Test
    void theChosenAndTheScalarKernelCountTheCommonBits() {
        long[] ones = new long[600];
        Arrays.fill(ones, -1);
        assertThat(BitsetKernel.CHOSEN.countCommon(ones, 0, ones, 0, ones.length))
                .isEqualTo(64 * ones.length);
        long[] first = random.longs(600).toArray();
        long[] second = random.longs(600).toArray();
        for (int length = 0; length < 580; length += 1 + length / 20) {
            int firstFrom = random.nextInt(20);
            int secondFrom = random.nextInt(20);
            BitSet common = BitSet.valueOf(Arrays.copyOfRange(first, firstFrom, firstFrom + length));
            common.and(BitSet.valueOf(Arrays.copyOfRange(second, secondFrom, secondFrom + length)));
            for (BitsetKernel kernel : List.of(BitsetKernel.CHOSEN, BitsetKernel.SCALAR)) {
                assertThat(kernel.countCommon(first, firstFrom, second, secondFrom, length))
                        .as(kernel.name())
                        .isEqualTo(common.cardinality());
            }
        }
    }

    private SortedRun run() {
        int[] nodes = random.ints(1 << random.nextInt(10), 0, NODES)
                .sorted()
                .distinct()
                .toArray();
        SortedRun run = new SortedRun();
        run.nodes = Arrays.copyOf(nodes, nodes.length + AdjacencyArray.BLOCK);
        run.from = random.nextInt(Math.min(3, nodes.length + 1));
        run.to = Math.max(run.from, nodes.length - random.nextInt(3));
        return run;
    }
}
