package wcoj.core.graph.intersect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import wcoj.core.graph.cache.Adjacency;

class KernelsTest {
    private static final int NODES = 700;

    private final Random random = new Random(1);

    @Test
    void mergeGallopAndProbeCountTheCommonNodes() {
        for (int round = 0; round < 500; round++) {
            Run first = run();
            Run second = run();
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

    @Test
    void theVectorKernelAgreesWithTheScalarOne() {
        assumeTrue(Words.CHOSEN != Words.SCALAR, "This processor has no wide vectors");
        long[] ones = new long[600];
        Arrays.fill(ones, -1);
        assertThat(Words.CHOSEN.countCommon(ones, 0, ones, 0, ones.length)).isEqualTo(64 * ones.length);
        long[] first = random.longs(600).toArray();
        long[] second = random.longs(600).toArray();
        for (int length = 0; length < 580; length += 1 + length / 20) {
            int firstFrom = random.nextInt(20);
            int secondFrom = random.nextInt(20);
            assertThat(Words.CHOSEN.countCommon(first, firstFrom, second, secondFrom, length))
                    .isEqualTo(Words.SCALAR.countCommon(first, firstFrom, second, secondFrom, length));
        }
    }

    private Run run() {
        int[] nodes = random.ints(1 << random.nextInt(10), 0, NODES)
                .sorted()
                .distinct()
                .toArray();
        Run run = new Run();
        run.nodes = Arrays.copyOf(nodes, nodes.length + Adjacency.BLOCK);
        run.from = random.nextInt(Math.min(3, nodes.length + 1));
        run.to = Math.max(run.from, nodes.length - random.nextInt(3));
        return run;
    }
}
