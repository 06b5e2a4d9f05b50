package wcoj.core.graph.cache;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.store.index.Version;
import wcoj.core.structure.trie.DegreeLookup;
import wcoj.core.structure.trie.Needs;
import wcoj.core.structure.trie.RingTries;

/**
 * The decoded tries of one index: arrays in a {@link VersionedCache}, and the numbering and the sets of nodes that go
 * with them. Thread-safe.
 */
public final class TrieCache {
    /** Below this many changes a stale numbering costs less than decoding again. */
    private static final int MIN_CHANGES_TO_RENUMBER = 10_000;

    private final Account account;
    private final VersionedCache<Trie> tries;

    public TrieCache(Account account) {
        this.account = account;
        tries = new VersionedCache<>(account, Trie.class);
    }

    /**
     * The tries that a plan needs, at the version of {@code snapshot}.
     *
     * @throws OverBudgetException if they do not fit together
     */
    public CachedTries tries(Snapshot snapshot, Needs needs, Runnable cancellation) {
        Gap gap = gap(snapshot, needs);
        if (!gap.fits()) {
            throw new OverBudgetException(gap.bytes(), account.room());
        }
        Reader reader = new Reader(snapshot, numbering(snapshot, cancellation), cancellation);
        Map<Relation, AdjacencyArray> adjacencies = new HashMap<>();
        // Of a relation and its reverse, the first is decoded and the second transposed. IN is the cheaper to decode.
        for (boolean in : new boolean[] {true, false}) {
            needs.relations().forEach((relation, withIds) -> {
                if (in == (relation.way() == Relation.Way.IN)) {
                    adjacencies.put(relation, reader.adjacency(relation, withIds));
                }
            });
        }
        Map<Integer, NodeBits> labels = new HashMap<>();
        for (int label : needs.labels()) {
            labels.put(label, reader.bits(new LabelKey(label), snapshot.label(label)));
        }
        NodeBits nodes = needs.allNodes() ? reader.bits(Singleton.ALL_NODES, snapshot.nodes()) : null;
        return new CachedTries(reader.numbering, reader.nodeLimit, adjacencies, labels, nodes);
    }

    /**
     * What {@link #tries} would have to do first.
     *
     * @param pairs how many it would decode
     * @param bytes what the query would hold at the peak, cached already or not
     */
    public record Gap(long pairs, long bytes, boolean fits) {}

    public Gap gap(Snapshot snapshot, Needs needs) {
        int nodes = snapshot.nodeLimit();
        long missing = 0;
        long scratch = 0;
        long held = Numbering.bytes(nodes) + (needs.labels().size() + 1L) * Long.BYTES * NodeBits.wordsFor(nodes);
        for (Map.Entry<Relation, Boolean> need : needs.relations().entrySet()) {
            Trie trie = tries.peek(need.getKey());
            if (trie != null && trie.serves(need.getValue())) {
                held += trie.bytes();
            } else {
                long pairs = snapshot.pairCount(need.getKey());
                missing += pairs;
                held += Pairs.resultBytes(pairs, need.getValue(), nodes);
                scratch = Math.max(scratch, Pairs.scratchBytes(pairs, need.getValue(), nodes));
            }
        }
        return new Gap(missing, held + scratch, missing < Integer.MAX_VALUE / 2 && held + scratch <= account.room());
    }

    /** Reads degrees from the arrays that are up to date, which is far faster, and otherwise from the Ring. */
    public DegreeLookup degrees(Snapshot snapshot) {
        return (relation, nodes) -> {
            Trie trie = tries.peek(relation, snapshot);
            if (trie == null) {
                return new RingTries(snapshot).degrees(relation, nodes);
            }
            int[] degrees = new int[nodes.length];
            Arrays.setAll(degrees, i -> trie.adjacency().degree(trie.numbering().fromHost(nodes[i])));
            return degrees;
        };
    }

    /** Whether the relation or its reverse is cached, and has parallel edges there. */
    public boolean hasParallelEdges(Relation relation) {
        Trie forwards = tries.peek(relation);
        Trie trie = forwards != null ? forwards : tries.peek(relation.reversed());
        return trie != null && trie.adjacency().hasParallelEdges();
    }

    /** Patches every trie up to {@code snapshot}, so that none holds on to the journal before it. */
    public void refresh(Snapshot snapshot) {
        tries.refresh(snapshot);
    }

    private Numbering numbering(Snapshot snapshot, Runnable cancellation) {
        if (account.cached(Singleton.NUMBERING) instanceof Numbered known && known.suits(snapshot)) {
            return known.numbering();
        }
        return tries.exclusively(cancellation, () -> {
            if (account.cached(Singleton.NUMBERING) instanceof Numbered known && known.suits(snapshot)) {
                return known.numbering();
            }
            tries.clear();
            account.caches().forEach((key, value) -> {
                if (value instanceof Bits) {
                    account.forget(key);
                }
            });
            long bytes = Numbering.bytes(snapshot.nodeLimit());
            Numbering numbering = reserving(bytes, () -> new Numbering(snapshot.degrees()));
            long goodUntil = snapshot.version().changeCount() + Math.max(MIN_CHANGES_TO_RENUMBER, snapshot.edgeCount());
            account.cache(Singleton.NUMBERING, new Numbered(numbering, goodUntil), bytes);
            return numbering;
        });
    }

    private <T> T reserving(long bytes, Supplier<T> work) {
        account.reserve(bytes);
        try {
            return work.get();
        } finally {
            account.release(bytes);
        }
    }

    private enum Singleton {
        NUMBERING,
        ALL_NODES
    }

    private record LabelKey(int label) {}

    /** Degrees drift. Once there were as many changes as edges, decoding again costs a constant per change. */
    private record Numbered(Numbering numbering, long goodUntil) {
        boolean suits(Snapshot snapshot) {
            return snapshot.version().changeCount() <= goodUntil;
        }
    }

    private record Bits(NodeBits bits, NodeSet set, Numbering numbering) {}

    private record Trie(AdjacencyArray adjacency, Relation relation, boolean withIds, Numbering numbering)
            implements Patchable<Trie> {
        boolean serves(boolean idsWanted) {
            return withIds || !idsWanted;
        }

        @Override
        public boolean subsumes(Trie other) {
            return numbering == other.numbering && serves(other.withIds);
        }

        @Override
        public Trie patched(Version from, Snapshot to) {
            return new Trie(
                    Patch.apply(adjacency, relation, withIds, numbering, from, to.version()),
                    relation,
                    withIds,
                    numbering);
        }

        @Override
        public long bytes() {
            return adjacency.bytes();
        }
    }

    /** Gathers the arrays of one query. */
    private final class Reader {
        private final Snapshot snapshot;
        private final Numbering numbering;
        private final Runnable cancellation;
        private final int nodeLimit;

        Reader(Snapshot snapshot, Numbering numbering, Runnable cancellation) {
            this.snapshot = snapshot;
            this.numbering = numbering;
            this.cancellation = cancellation;
            nodeLimit = Math.max(snapshot.nodeLimit(), numbering.size());
        }

        AdjacencyArray adjacency(Relation relation, boolean withIds) {
            return tries.get(relation, snapshot, suitable(withIds), cancellation, () -> build(relation, withIds))
                    .adjacency();
        }

        NodeBits bits(Object key, NodeSet set) {
            NodeBits bits;
            if (account.cached(key) instanceof Bits kept && kept.numbering() == numbering) {
                if (kept.set() == set) {
                    return kept.bits();
                }
                bits = kept.bits().patched(kept.set(), set, numbering, nodeLimit);
            } else {
                bits = NodeBits.of(set, numbering, nodeLimit);
            }
            account.cache(key, new Bits(bits, set, numbering), bits.bytes());
            return bits;
        }

        private Predicate<Trie> suitable(boolean withIds) {
            return trie -> trie.numbering() == numbering && trie.serves(withIds);
        }

        private Trie build(Relation relation, boolean withIds) {
            long pairs = snapshot.pairCount(relation);
            long peak = Pairs.scratchBytes(pairs, withIds, nodeLimit) + Pairs.resultBytes(pairs, withIds, nodeLimit);
            Trie reverse = relation.isDirected() ? tries.find(relation.reversed(), snapshot, suitable(withIds)) : null;
            AdjacencyArray adjacency = reserving(
                    peak,
                    () -> reverse == null
                            ? Pairs.decode(snapshot, relation, withIds, numbering, cancellation)
                            : Pairs.transpose(reverse.adjacency(), withIds, nodeLimit));
            return new Trie(adjacency, relation, withIds, numbering);
        }
    }
}
