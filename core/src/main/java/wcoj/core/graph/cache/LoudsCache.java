package wcoj.core.graph.cache;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import wcoj.core.graph.cache.TrieCache.Gap;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.memory.Reservation;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.OverlaidTries;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.Tries;

/**
 * The job of the {@link TrieCache} in less memory: packed LOUDS tries in a {@link VersionedCache}. Nodes keep the
 * host's numbers and labels stay in the index, so nothing but the edges takes room, and building needs little more than
 * its result. Thread-safe.
 */
public final class LoudsCache {
    /** In a meter's steps. */
    private static final int SEEK_COST = 12;

    /** The fullest page is taken to hold this many times the average. */
    private static final int PAGE_SKEW = 3;

    private final Account account;
    private final VersionedCache<LoudsAdjacency> tries;

    public LoudsCache(Account account) {
        this.account = account;
        tries = new VersionedCache<>(account, LoudsAdjacency.class);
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
            Supplier<LoudsAdjacency> builder =
                    () -> build(snapshot, relation, withIds, account.room() - gap.bytes(), cancellation);
            relations.put(relation, tries.get(relation, snapshot, trie -> trie.serves(withIds), cancellation, builder));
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
            LoudsAdjacency kept = tries.peek(need.getKey());
            if (kept != null && kept.serves(need.getValue())) {
                held += kept.bytes();
                continue;
            }
            long pairs = snapshot.pairCount(need.getKey());
            missing += pairs;
            held += estimateBytes(snapshot, pairs, need.getValue());
            fullestPage = Math.max(fullestPage, Math.min(pairs, PAGE_SKEW * pairs / pages));
        }
        long bytes = held + fullestPage * LoudsPages.SCRATCH_BYTES;
        return new Gap(missing, bytes, bytes <= account.room());
    }

    /** Patches every trie up to {@code snapshot}, so that none holds on to the journal before it. */
    public void refresh(Snapshot snapshot) {
        tries.refresh(snapshot);
    }

    private static long estimateBytes(Snapshot snapshot, long pairs, boolean withIds) {
        return LoudsAdjacency.estimateBytes(pairs, snapshot.nodeLimit(), withIds ? snapshot.edgeIdLimit() : 0);
    }

    /** Decodes in bulk if that fits into what the query's tries leave {@code spare}. */
    private LoudsAdjacency build(
            Snapshot snapshot, Relation relation, boolean withIds, long spare, Runnable cancellation) {
        LoudsAdjacency empty = new LoudsAdjacency(relation, withIds);
        long pairs = snapshot.pairCount(relation);
        long bulk = pairs * EdgeTuples.PEAK_BYTES;

        try (Reservation memory = new Reservation(account)) {
            boolean inBulk = pairs < Integer.MAX_VALUE / 2
                    && bulk <= spare
                    && memory.tryResize(bulk + estimateBytes(snapshot, pairs, withIds));
            return inBulk
                    ? LoudsPages.inBulk(empty, snapshot, cancellation)
                    : LoudsPages.byLeaps(empty, snapshot, memory, cancellation);
        }
    }
}
