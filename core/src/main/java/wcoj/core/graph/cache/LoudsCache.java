package wcoj.core.graph.cache;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.TrieCache.Gap;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.memory.Reservation;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.OverlaidTries;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.Tries;

/**
 * What the {@link TrieCache} is, in less memory: packed LOUDS tries, kept at some version and patched to a reader's own.
 * Nodes keep the host's numbers and labels stay in the index, so nothing but the edges takes room, and building needs
 * little more than its result. Thread-safe.
 */
public final class LoudsCache {
    /** In a meter's steps. */
    private static final int SEEK_COST = 12;

    /** The fullest page is taken to hold this many times the average. */
    private static final int PAGE_SKEW = 3;

    private final Account account;
    private final DecodingLock decoding = new DecodingLock();

    public LoudsCache(Account account) {
        this.account = account;
    }

    /**
     * The tries that a plan needs, at the version of {@code snapshot}.
     *
     * @throws OverBudgetException if they do not fit together
     */
    public Tries tries(Snapshot snapshot, Needs needs, Runnable cancellation) {
        Gap gap = gap(snapshot, needs);
        if (!gap.fits()) {
            throw new OverBudgetException(gap.bytes(), account.room());
        }
        Map<Relation, EdgeTrie> relations = new HashMap<>();
        needs.relations().forEach((relation, withIds) -> {
            Kept kept = cached(relation, withIds);
            if (kept == null) {
                long spare = account.room() - gap.bytes();
                kept = decoding.exclusively(cancellation, () -> make(snapshot, relation, withIds, spare, cancellation));
            }
            relations.put(relation, follow(kept, snapshot.version()).adjacency());
        });
        return new OverlaidTries(new RingTries(snapshot), relations, SEEK_COST);
    }

    /** What {@link #tries} would have to do first. */
    public Gap gap(Snapshot snapshot, Needs needs) {
        int pages = (snapshot.nodeLimit() >>> LoudsAdjacency.PAGE_SHIFT) + 1;
        long missing = 0;
        long held = 0;
        long fullestPage = 0;
        for (Map.Entry<Relation, Boolean> need : needs.relations().entrySet()) {
            Kept kept = cached(need.getKey(), need.getValue());
            long pairs = kept == null ? snapshot.pairCount(need.getKey()) : 0;
            missing += pairs;
            held += kept == null
                    ? estimateBytes(snapshot, pairs, need.getValue())
                    : kept.adjacency().bytes();
            fullestPage = Math.max(fullestPage, Math.min(pairs, PAGE_SKEW * pairs / pages));
        }
        long bytes = held + fullestPage * LoudsPages.SCRATCH_BYTES;
        return new Gap(missing, bytes, bytes <= account.room());
    }

    /** Patches every trie up to {@code snapshot}, so that none holds on to the journal before it. */
    public void refresh(Snapshot snapshot) {
        for (Object value : account.caches().values()) {
            if (value instanceof Kept kept && kept.version().isBefore(snapshot.version())) {
                follow(kept, snapshot.version());
            }
        }
    }

    private static long estimateBytes(Snapshot snapshot, long pairs, boolean withIds) {
        return LoudsAdjacency.estimateBytes(pairs, snapshot.nodeLimit(), withIds ? snapshot.edgeIdLimit() : 0);
    }

    private @Nullable Kept cached(Relation relation, boolean withIds) {
        return account.cached(new Key(relation)) instanceof Kept kept && (kept.adjacency().withIds || !withIds)
                ? kept
                : null;
    }

    /** Patches a trie to a version, and keeps it as far as that is published. */
    private Kept follow(Kept kept, Version version) {
        Kept shared = kept.at(version.shared());
        Kept present = cached(shared.adjacency().relation, shared.adjacency().withIds);
        if (present == null || present.version().isBefore(shared.version())) {
            account.cache(
                    new Key(shared.adjacency().relation),
                    shared,
                    shared.adjacency().bytes());
        }
        return (kept.version() == version ? kept : shared).at(version);
    }

    /** Decodes in bulk if that fits into what the query's tries leave {@code spare}. */
    private Kept make(Snapshot snapshot, Relation relation, boolean withIds, long spare, Runnable cancellation) {
        Kept madeMeanwhile = cached(relation, withIds);
        if (madeMeanwhile != null) {
            return madeMeanwhile;
        }
        LoudsAdjacency empty = new LoudsAdjacency(relation, withIds);
        long pairs = snapshot.pairCount(relation);
        long bulk = pairs * EdgeTuples.PEAK_BYTES;
        Kept made;
        try (Reservation memory = new Reservation(account)) {
            boolean inBulk = pairs < Integer.MAX_VALUE / 2
                    && bulk <= spare
                    && memory.tryResize(bulk + estimateBytes(snapshot, pairs, withIds));
            made = new Kept(
                    inBulk
                            ? LoudsPages.inBulk(empty, snapshot, cancellation)
                            : LoudsPages.byLeaps(empty, snapshot, memory, cancellation),
                    snapshot.version());
        }
        return follow(made, snapshot.version());
    }

    private record Key(Relation relation) {}

    private record Kept(LoudsAdjacency adjacency, Version version) {
        Kept at(Version other) {
            return other == version ? this : new Kept(LoudsPages.patched(adjacency, version, other), other);
        }
    }
}
