package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.info.GraphLayout;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.memory.OverBudgetException;

class IndexMemoryTest {
    private final Account account = new MemoryBudget(1L << 30).open();
    private final Random random = new Random(1);

    private GraphIndex.Builder randomGraph(int nodes, int edges, int types, int spacing) {
        GraphIndex.Builder builder = GraphIndex.builder(account);
        for (int node = 0; node < nodes; node++) {
            builder.addLabel(node * spacing, random.nextInt(3));
        }
        for (int id = 0; id < edges; id++) {
            builder.addEdge(
                    id * spacing,
                    random.nextInt(nodes) * spacing,
                    random.nextInt(types),
                    random.nextInt(nodes) * spacing);
        }
        return builder;
    }

    private Changes newEdges(int firstId, int count) {
        Changes changes = new Changes();
        for (int id = firstId; id < firstId + count; id++) {
            changes.addEdge(id, random.nextInt(5000), 0, random.nextInt(5000));
        }
        return changes;
    }

    @ParameterizedTest
    @CsvSource({"300000, 1", "600000, 50"})
    void aMillionEdgesTakeAtMostTwelveBytesEach(int nodes, int types) {
        int edges = 1_100_000;
        AtomicLong peak = new AtomicLong();
        GraphIndex index = randomGraph(nodes, edges, types, 1).build(() -> peak.set(account.totalBytes()));
        assertThat(GraphLayout.parseInstance(index).totalSize()).isLessThan(12L * edges);
        assertThat(GraphIndex.estimateBytes(nodes, edges, types)).isCloseTo(account.totalBytes(), withinPercentage(10));
        assertThat(GraphIndex.estimateBuildBytes(nodes, edges, types)).isCloseTo(peak.get(), withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({"1", "20011"})
    void theReportedBytesAreTheHeaps(int spacing) {
        GraphIndex index = randomGraph(20_000, 100_000, 5, spacing).build();
        assertReportsItsHeap(index);
        for (int commits : new int[] {3, 40}) {
            Version cached = index.snapshot().version();
            for (int commit = 0; commit < commits; commit++) {
                index.apply(newEdges(random.nextInt(200_000), 300).removeNode(commit * spacing));
            }
            assertReportsItsHeap(index, cached);
            index.merge();
            assertReportsItsHeap(index);
        }
        index.close();
        assertThat(account.totalBytes()).isZero();
    }

    private void assertReportsItsHeap(Object... roots) {
        assertThat(account.totalBytes())
                .isCloseTo(GraphLayout.parseInstance(roots).totalSize(), withinPercentage(10));
    }

    @Test
    void aBuildWithoutRoomFailsAndReleasesEverything() {
        GraphIndex.Builder builder = randomGraph(100, 10_000, 1, 1);
        long others = account.room();
        account.reserve(others);
        assertThatThrownBy(builder::build).isInstanceOf(OverBudgetException.class);
        assertThat(account.totalBytes()).isEqualTo(others);
    }

    @Test
    void aCommitWithoutRoomChangesNothing() {
        GraphIndex index = randomGraph(100, 1000, 1, 1).build();
        account.reserve(account.room() - 1000);
        Snapshot before = index.snapshot();
        Changes nodes = new Changes();
        random.ints(1000, 0, 1 << 30).forEach(nodes::addNode);
        for (Changes changes : new Changes[] {newEdges(1000, 1000), nodes}) {
            assertThatThrownBy(() -> index.apply(changes)).isInstanceOf(OverBudgetException.class);
            assertThat(index.snapshot()).isSameAs(before);
            assertThat(account.room()).isEqualTo(1000);
        }
    }

    @Test
    void aMergeWithoutRoomToRebuildChangesTheRingInstead() {
        GraphIndex index = randomGraph(5000, 40_000, 1, 1).build();
        index.apply(newEdges(39_000, 4000));
        Snapshot before = index.snapshot();
        account.reserve(account.room() - 1000);
        assertThatThrownBy(index::merge).isInstanceOf(OverBudgetException.class);
        account.release(10 * 40_000);
        index.merge();
        assertThat(index.snapshot().pendingChanges()).isZero();
        assertThat(ModelGraph.edgesOf(index.snapshot()).equals(ModelGraph.edgesOf(before)))
                .isTrue();
    }
}
