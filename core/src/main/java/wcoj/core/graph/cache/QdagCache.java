package wcoj.core.graph.cache;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Account;
import wcoj.core.memory.Reservation;
import wcoj.core.store.index.Direction;
import wcoj.core.store.index.EdgeConsumer;
import wcoj.core.store.index.EdgeList;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;
import wcoj.core.structure.qdag.Form;
import wcoj.core.structure.qdag.Quadtree;

/**
 * For each type, the pairs of nodes that its edges join, as quadtrees over the host's ids in a {@link VersionedCache}.
 * One tree serves both directions. A quadtree cannot be changed, so commits go into two small trees beside it, until
 * those are worth a new one. Thread-safe.
 */
public final class QdagCache {
    /** The decoded edges, what decoding needs besides, and the tuples that are sorted. */
    private static final int PEAK_BYTES_PER_EDGE = 32;

    /** Each commit rebuilds the small trees, so they stay below this share of the large one, or this many pairs. */
    private static final int BASE_PER_CHANGE = 32;

    private static final int CHANGES_ALWAYS_KEPT = 1024;

    private final Account account;
    private final VersionedCache<Entry> entries;

    /** The pairs (source, target) of {@code base} without those of {@code removed}, and those of {@code added}. */
    public record Trees(Quadtree base, Quadtree added, Quadtree removed) {
        long bytes() {
            return base.bytes() + added.bytes() + removed.bytes();
        }
    }

    private record Key(int type, Form form) {}

    private record Entry(Key key, Trees trees) implements Patchable<Entry> {
        @Override
        public @Nullable Entry patched(Version from, Snapshot to) {
            Trees patched = patch(trees, from, to, key);
            return patched == null ? null : new Entry(key, patched);
        }

        @Override
        public long bytes() {
            return trees.bytes();
        }

        @Override
        public boolean subsumes(Entry other) {
            return true;
        }
    }

    public QdagCache(Account account) {
        this.account = account;
        entries = new VersionedCache<>(account, Entry.class);
    }

    /** Throws {@link wcoj.core.memory.OverBudgetException} if they have to be built and there is no room. */
    public Trees trees(Snapshot snapshot, int type, Form form, Runnable cancellation) {
        Key key = new Key(type, form);
        return entries.get(key, snapshot, entry -> true, cancellation, () -> new Entry(key, build(snapshot, key)))
                .trees();
    }

    /** Brings every tree up to {@code snapshot} or drops it, so that none holds on to the journal before it. */
    public void refresh(Snapshot snapshot) {
        entries.refresh(snapshot);
    }

    private Trees build(Snapshot snapshot, Key key) {
        try (Reservation scratch = new Reservation(account)) {
            scratch.resize((long) PEAK_BYTES_PER_EDGE * snapshot.edgeCount(key.type()));
            EdgeList edges = snapshot.edges(key.type(), Direction.OUT, false);
            int[] tuples = new int[Math.multiplyExact(2, edges.size)];
            for (int i = 0; i < edges.size; i++) {
                tuples[2 * i] = edges.from[i];
                tuples[2 * i + 1] = edges.to[i];
            }
            Quadtree none = Quadtree.of(key.form(), 2, new int[0]);
            return new Trees(Quadtree.of(key.form(), 2, tuples), none, none);
        }
    }

    /** Null if too much has changed. The snapshot decides each touched pair, because a parallel edge may remain. */
    private static @Nullable Trees patch(Trees old, Version from, Snapshot snapshot, Key key) {
        int room = Math.max(CHANGES_ALWAYS_KEPT, old.base().size() / BASE_PER_CHANGE)
                - old.added().size()
                - old.removed().size();
        LongSet touched = new LongOpenHashSet();
        EdgeConsumer note = (id, source, type, target) -> {
            if (type == key.type() && touched.size() <= room) {
                touched.add(pair(source, target));
            }
        };
        from.changesTo(snapshot.version(), note, note);
        if (touched.size() > room) {
            return null;
        }
        if (touched.isEmpty()) {
            return old;
        }
        IntArrayList added = untouched(old.added(), touched);
        IntArrayList removed = untouched(old.removed(), touched);
        touched.forEach(pair -> {
            int[] point = {(int) (pair >>> 32), (int) pair};
            boolean joined =
                    snapshot.neighbours(key.type(), Direction.OUT, point[0]).multiplicity(point[1]) > 0;
            if (joined != (old.base().indexOf(point) >= 0)) {
                (joined ? added : removed).addAll(IntArrayList.wrap(point));
            }
        });
        return new Trees(
                old.base(),
                Quadtree.of(key.form(), 2, added.toIntArray()),
                Quadtree.of(key.form(), 2, removed.toIntArray()));
    }

    private static IntArrayList untouched(Quadtree tree, LongSet touched) {
        IntArrayList tuples = new IntArrayList();
        tree.forEach((point, leaf) -> {
            if (!touched.contains(pair(point[0], point[1]))) {
                tuples.addElements(tuples.size(), point);
            }
        });
        return tuples;
    }

    private static long pair(int source, int target) {
        return (long) source << 32 | target;
    }
}
