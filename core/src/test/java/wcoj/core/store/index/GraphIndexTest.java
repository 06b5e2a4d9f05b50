package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.store.ring.StoredEdge;

class GraphIndexTest {
    private final Account account = MemoryBudget.unlimited().open();
    private final Random random = new Random(1);
    private final ModelGraph model = new ModelGraph(150, 3000, 1);

    private GraphIndex withPending(int changes) {
        model.change(random, 5000);
        GraphIndex index = model.build(account);
        index.apply(model.change(random, changes));
        return index;
    }

    @ParameterizedTest
    @CsvSource({"5, 3", "5, 400", "2000, 3", "2000, 400"})
    void commitsGoOnDuringAMerge(int pending, int eachCommit) {
        GraphIndex index = withPending(pending);
        AtomicInteger commits = new AtomicInteger();
        index.merge(() -> {
            commits.incrementAndGet();
            CompletableFuture.runAsync(() -> index.apply(model.change(random, eachCommit)))
                    .orTimeout(30, TimeUnit.SECONDS)
                    .join();
        });
        assertThat(commits).hasValueGreaterThan(1);
        model.check(index.snapshot());
        index.merge();
        assertThat(index.snapshot().pendingChanges()).isZero();
        model.check(index.snapshot());
    }

    @Test
    void readersSeeWholeCommitsWhileMergesRun() throws Exception {
        GraphIndex index = withPending(0);
        Map<Long, Map<Integer, StoredEdge>> expected = new ConcurrentHashMap<>();
        expected.put(0L, Map.copyOf(model.edges));
        AtomicBoolean done = new AtomicBoolean();
        Runnable read = () -> {
            Snapshot snapshot = index.snapshot();
            assertEquals(expected.get(snapshot.version().changeCount()), ModelGraph.edgesOf(snapshot));
        };
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            List<Future<?>> others = List.of(read, read, index::merge).stream()
                    .<Future<?>>map(task -> threads.submit(() -> repeat(task, done)))
                    .toList();
            for (int commit = 0; commit < 300; commit++) {
                Changes changes = model.change(random, commit % 20 == 0 ? 300 : 4);
                expected.put(index.snapshot().with(changes).version().changeCount(), Map.copyOf(model.edges));
                index.apply(changes);
            }
            done.set(true);
            for (Future<?> other : others) {
                other.get();
            }
        } finally {
            done.set(true);
            threads.shutdown();
        }
        model.check(index.snapshot());
    }

    private static void repeat(Runnable task, AtomicBoolean done) {
        do {
            task.run();
        } while (!done.get());
    }

    @Test
    void churnThatCancelsOutStillCallsForAMergeWhichFreesTheJournal() {
        GraphIndex index = GraphIndex.builder(account).addEdge(0, 1, 0, 2).build();
        long quiet = account.totalBytes();
        assertThat(index.needsMerge()).isFalse();
        for (int i = 0; i < 3000; i++) {
            index.apply(new Changes().addEdge(1, 1, 0, 2));
            index.apply(new Changes().removeEdge(1));
        }
        assertThat(index.snapshot().pendingChanges()).isZero();
        assertThat(index.needsMerge()).isTrue();
        assertThat(account.totalBytes()).isGreaterThan(quiet + 6000 * 16);
        index.merge();
        assertThat(index.needsMerge()).isFalse();
        assertThat(account.totalBytes()).isLessThan(quiet + 100);
    }

    @ParameterizedTest
    @CsvSource({"5", "2000"})
    void aCancelledMergeChangesNothing(int pending) {
        GraphIndex index = withPending(pending);
        Snapshot before = index.snapshot();
        long bytes = account.totalBytes();
        AtomicInteger checks = new AtomicInteger();
        assertThatThrownBy(() -> index.merge(() -> {
                    if (checks.incrementAndGet() == 3) {
                        throw new IllegalStateException("stop");
                    }
                }))
                .hasMessage("stop");
        assertThat(index.snapshot()).isSameAs(before);
        assertThat(account.totalBytes()).isEqualTo(bytes);
        model.check(before);
    }

    @Test
    void closingCancelsAMergeAndReleasesEverything() {
        GraphIndex index = withPending(2000);
        assertThatThrownBy(() -> index.merge(index::close)).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> index.apply(new Changes())).hasMessage("The index is closed");
        assertThat(account.totalBytes()).isZero();
        model.check(index.snapshot());
    }

    @Test
    void aCancelledBuildReleasesEverything() {
        GraphIndex.Builder builder = GraphIndex.builder(account).addEdge(0, 1, 0, 2);
        assertThat(account.totalBytes()).isPositive();
        assertThatThrownBy(() -> builder.build(() -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(account.totalBytes()).isZero();
    }
}
