package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wcoj.core.memory.Account;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.store.ring.StoredEdge;

class SnapshotTest {
    private final Account account = MemoryBudget.unlimited().open();

    private record Moment(Snapshot snapshot, ModelGraph model) {}

    @ParameterizedTest
    @CsvSource({"1, 4, 200, 1, 0", "2, 30, 300, 1, 500", "3, 40, 400, 5000011, 300", "4, 150, 4000, 3, 6000"})
    void everySnapshotKeepsShowingItsOwnMoment(long seed, int nodes, int ids, int spacing, int initial) {
        for (Moment moment : history(new Random(seed), new ModelGraph(nodes, ids, spacing), initial, ids)) {
            moment.model.check(moment.snapshot);
        }
    }

    @Test
    void theJournalLeadsFromAnyVersionToAnyOther() {
        List<Moment> history = history(new Random(5), new ModelGraph(10, 60, 1), 50, 60);
        for (Moment from : history) {
            for (Moment to : history) {
                Map<Integer, StoredEdge> edges = new HashMap<>(from.model.edges);
                from.snapshot
                        .version()
                        .changesTo(
                                to.snapshot.version(),
                                (id, s, t, o) -> assertNull(edges.put(id, new StoredEdge(id, s, t, o))),
                                (id, s, t, o) -> assertEquals(new StoredEdge(id, s, t, o), edges.remove(id)));
                assertEquals(to.model.edges, edges);
            }
        }
    }

    /** Commits large and small, merges of both kinds, and private changes one and two deep. */
    private List<Moment> history(Random random, ModelGraph model, int initial, int largeCommit) {
        model.change(random, initial);
        GraphIndex index = model.build(account);
        List<Moment> history = new ArrayList<>(List.of(new Moment(index.snapshot(), model.copy())));
        for (int step = 1; step <= 12; step++) {
            index.apply(model.change(random, step % 6 == 1 ? largeCommit : 1 + random.nextInt(8)));
            if (step % 3 == 0) {
                index.merge();
                assertThat(index.snapshot().pendingChanges()).isZero();
            }
            history.add(new Moment(index.snapshot(), model.copy()));
            ModelGraph own = model.copy();
            Snapshot extended = index.snapshot();
            for (int depth = 0; step % 4 == 0 && depth < 2; depth++) {
                extended = extended.with(own.change(random, 30));
                history.add(new Moment(extended, own.copy()));
            }
        }
        return history;
    }

    @Test
    void versionsKnowTheirOrder() {
        GraphIndex index = GraphIndex.builder(account).addEdge(0, 1, 0, 2).build();
        Snapshot first = index.snapshot();
        Version own = first.with(new Changes().removeEdge(0)).version();
        index.apply(new Changes().addEdge(0, 1, 0, 2).removeEdge(7).addNode(1));
        assertThat(index.snapshot()).as("after changes without an effect").isSameAs(first);
        index.apply(new Changes().addEdge(1, 2, 0, 3));
        Version second = index.snapshot().version();
        index.merge();

        assertThat(index.snapshot().version()).isSameAs(second);
        assertThat(second.changeCount()).isEqualTo(2);

        assertThat(own.shared()).isSameAs(first.version());
        assertThat(List.of(first.version(), own, second))
                .extracting(first.version()::isBefore)
                .containsExactly(false, true, true);
        assertThat(own.isBefore(second) || second.isBefore(own)).isFalse();
        Version foreign = GraphIndex.builder(account).build().snapshot().version();
        assertThat(foreign.isBefore(second)).isFalse();
        assertThatThrownBy(() -> foreign.changesTo(second, (a, b, c, d) -> {}, (a, b, c, d) -> {}))
                .hasMessageContaining("different indexes");
    }

    @Test
    void aPrivateSnapshotIgnoresChangesAppendedLater() {
        Changes changes = new Changes().addNode(1);
        Snapshot own = GraphIndex.builder(account).build().snapshot().with(changes);
        changes.addNode(2);
        assertThat(ModelGraph.listOf(own.nodes())).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 1000})
    void samplesAreUniformOverTheLiveEdges(int stored) {
        GraphIndex.Builder builder = GraphIndex.builder(account).addEdge(5000, 0, 0, 0);
        IntStream.range(0, stored).forEach(id -> builder.addEdge(id, id, 1, id + 1));
        Changes changes = new Changes().addEdge(5001, 0, 0, 0);
        IntStream.range(5, stored).forEach(changes::removeEdge);
        IntStream.range(5, 10).forEach(id -> changes.addEdge(id, id, 1, id + 2));
        int[] hits = new int[10];
        builder.build().snapshot().with(changes).sample(1, 10_000, 7, (id, source, type, target) -> {
            assertEquals(List.of(id, 1, id < 5 ? id + 1 : id + 2), List.of(source, type, target));
            hits[id]++;
        });
        assertThat(IntStream.of(hits)).allMatch(count -> Math.abs(count - 1000) < 150);
        assertThat(IntStream.of(hits).sum()).isEqualTo(10_000);
    }

    @Test
    void aBadIdIsRefusedAndLosesNothing() {
        Changes changes = new Changes().addNode(1);
        assertThatThrownBy(() -> changes.addEdge(0, 1, 0, -2)).hasMessageContaining("not -2");
        assertThatThrownBy(() -> changes.addNode(Integer.MAX_VALUE)).isInstanceOf(IllegalArgumentException.class);
        int last = Integer.MAX_VALUE - 1;
        GraphIndex index = GraphIndex.builder(account).build();
        index.apply(changes.addEdge(last, last, last, last));
        index.merge();
        assertThat(ModelGraph.listOf(index.snapshot().nodes())).containsExactly(1, last);
        assertThat(index.snapshot().neighbours(last, Direction.IN, last).next(0))
                .isEqualTo(last);
    }
}
