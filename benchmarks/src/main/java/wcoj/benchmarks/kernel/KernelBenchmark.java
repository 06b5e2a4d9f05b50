package wcoj.benchmarks.kernel;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.intersect.BitsetKernel;
import wcoj.core.graph.intersect.Kernels;
import wcoj.core.graph.intersect.SortedRun;

/** The time of one intersection. Each call meets many different inputs, so that no branch predictor learns them. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.INPUTS)
@Warmup(iterations = 3, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmark {
    public static final int SHORT_LENGTH = 64;
    static final int INPUTS = 512;
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    /** One short list, which is also marked, and many that are {@code size} times as long. */
    @State(Scope.Thread)
    public static class Lists {
        private static final int NODES = 1 << 15;

        @Param({"1", "3", "8", "24", "64"})
        public int size;

        private final Random random = new Random(1);
        private final SortedRun shorter = run(SHORT_LENGTH);
        private final SortedRun[] longer = new SortedRun[INPUTS];
        private final byte[] marks = new byte[NODES];

        @Setup
        public void fill() {
            Arrays.setAll(longer, i -> run(size * SHORT_LENGTH));
            Arrays.stream(shorter.nodes, 0, shorter.to).forEach(node -> marks[node] = 1);
            for (SortedRun run : longer) {
                long merged = Kernels.merge(shorter, run, null);
                if (merged != Kernels.gallop(shorter, run, null)
                        || merged != Kernels.probe(marks, run.nodes, 0, run.to)) {
                    throw new IllegalStateException("The kernels disagree");
                }
            }
        }

        private SortedRun run(int length) {
            SortedRun run = new SortedRun();
            int[] nodes =
                    random.ints(0, NODES).distinct().limit(length).sorted().toArray();
            run.nodes = Arrays.copyOf(nodes, length + AdjacencyArray.BLOCK);
            run.to = length;
            return run;
        }
    }

    /** Rows of {@code size} random words. */
    @State(Scope.Thread)
    public static class Rows {
        private static final int MOST_WORDS = 256;

        @Param({"4", "16", "64", "256"})
        public int size;

        private final long[] words = new Random(1).longs(INPUTS * MOST_WORDS).toArray();

        private long countCommon(BitsetKernel kernel) {
            long total = 0;
            for (int row = 0; row < INPUTS; row++) {
                total += kernel.countCommon(words, 0, words, row * size, size);
            }
            return total;
        }
    }

    @Benchmark
    public long merge(Lists lists) {
        long total = 0;
        for (SortedRun longer : lists.longer) {
            total += Kernels.merge(lists.shorter, longer, null);
        }
        return total;
    }

    @Benchmark
    public long gallop(Lists lists) {
        long total = 0;
        for (SortedRun longer : lists.longer) {
            total += Kernels.gallop(lists.shorter, longer, null);
        }
        return total;
    }

    @Benchmark
    public long probe(Lists lists) {
        long total = 0;
        for (SortedRun longer : lists.longer) {
            total += Kernels.probe(lists.marks, longer.nodes, 0, longer.to);
        }
        return total;
    }

    @Benchmark
    public long scalar(Rows rows) {
        return rows.countCommon(BitsetKernel.SCALAR);
    }

    /** The kernel that is chosen when the vector module is there. */
    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTOR_MODULE)
    public long vector(Rows rows) {
        return rows.countCommon(BitsetKernel.CHOSEN);
    }
}
