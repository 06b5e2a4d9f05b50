package wcoj.core.graph.cache;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import wcoj.core.memory.MemoryBudget;
import wcoj.core.store.index.Changes;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;

class VersionedCacheTest {
    private static final int MAX_PATCH = 3;

    private final GraphIndex index =
            GraphIndex.builder(MemoryBudget.unlimited().open()).build();
    private final VersionedCache<EdgeCount> cache = new VersionedCache<>(index.account(), EdgeCount.class);
    private int builds;
    private int nextEdge;

    /** The smallest structure that follows the journal. It declines a patch of more than a few edges. */
    private record EdgeCount(int edges) implements Patchable<EdgeCount> {
        @Override
        public @Nullable EdgeCount patched(Version from, Snapshot to) {
            int[] change = {0};
            from.changesTo(
                    to.version(), (id, source, type, target) -> change[0]++, (id, source, type, target) -> change[0]--);
            return Math.abs(change[0]) > MAX_PATCH ? null : new EdgeCount(edges + change[0]);
        }

        @Override
        public long bytes() {
            return Integer.BYTES;
        }

        @Override
        public boolean subsumes(EdgeCount other) {
            return true;
        }
    }

    @Test
    void onlyANewerPublishedVersionIsKept() {
        Snapshot older = index.snapshot();
        assertThat(read(older)).isZero();
        index.apply(edges(2));

        assertThat(read(index.snapshot().with(edges(1)))).isEqualTo(3);
        assertThat(cache.peek("edges")).isEqualTo(new EdgeCount(2));
        assertThat(read(older)).isZero();
        assertThat(cache.peek("edges")).isEqualTo(new EdgeCount(2));
        assertThat(builds).isOne();
    }

    @Test
    void whatIsBuiltForUncommittedChangesIsKeptWithoutThem() {
        index.apply(edges(1));

        assertThat(read(index.snapshot().with(edges(1)).with(edges(1)))).isEqualTo(3);
        assertThat(cache.peek("edges")).isEqualTo(new EdgeCount(1));
    }

    @Test
    void whatCannotBePatchedIsBuiltAgainOrDropped() {
        read(index.snapshot());
        index.apply(edges(MAX_PATCH + 1));
        assertThat(read(index.snapshot())).isEqualTo(MAX_PATCH + 1);
        assertThat(builds).isEqualTo(2);

        index.apply(edges(1));
        cache.refresh(index.snapshot());
        assertThat(cache.peek("edges")).isEqualTo(new EdgeCount(MAX_PATCH + 2));

        index.apply(edges(MAX_PATCH + 1));
        cache.refresh(index.snapshot());
        assertThat(cache.peek("edges")).isNull();
    }

    private int read(Snapshot snapshot) {
        return cache.get("edges", snapshot, count -> true, () -> {}, () -> {
                    builds++;
                    return new EdgeCount(snapshot.edgeCount());
                })
                .edges();
    }

    private Changes edges(int count) {
        Changes changes = new Changes();
        for (int i = 0; i < count; i++) {
            changes.addEdge(nextEdge++, 0, 0, 1);
        }
        return changes;
    }
}
