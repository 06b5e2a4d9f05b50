package wcoj.core.graph.cache;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import wcoj.core.memory.Account;
import wcoj.core.memory.OverBudgetException;
import wcoj.core.parallel.Team;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.EdgeList;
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

    /** The arrays of a smaller relation stay in the processor's caches, wherever a node's neighbours lie. */
    private static final int MIN_EDGES_FOR_LOCALITY = 1 << 21;

    /** So many times the edges pay for decoding again what was cached. */
    private static final int GROWTH_TO_RENUMBER = 4;

    private final Account account;
    private final int minEdgesForLocality;
    private final VersionedCache<Trie> tries;

    public TrieCache(Account account) {
        this(account, MIN_EDGES_FOR_LOCALITY);
    }

    TrieCache(Account account, int minEdgesForLocality) {
        this.account = account;
        this.minEdgesForLocality = minEdgesForLocality;
        tries = new VersionedCache<>(account, Trie.class);
    }

    /**
     * The tries that a plan needs, at the version of {@code snapshot}.
     *
     * @throws OverBudgetException if they do not fit together
     */
    public CachedTries tries(Snapshot snapshot, Needs needs, Team team) {
        Gap gap = gap(snapshot, needs);
        if (!gap.fits()) {
            throw new OverBudgetException(gap.bytes(), account.room());
        }
        List<Need> wanted = inDecodingOrder(snapshot, needs);
        Reader reader = new Reader(snapshot, numbering(snapshot, wanted, team), team);
        Map<Relation, AdjacencyArray> adjacencies = new HashMap<>();
        wanted.forEach(need -> adjacencies.put(need.relation(), reader.adjacency(need)));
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

    /** The tries that are cached now. */
    public Needs contents() {
        Needs needs = new Needs();
        tries.values().forEach(trie -> needs.addRelation(trie.relation(), trie.withIds()));
        return needs;
    }

    /** Caches these tries one by one, each from the latest snapshot. Leaves out those that do not fit. */
    public void preload(Supplier<Snapshot> snapshots, Needs needs, Team team) {
        for (Need need : inDecodingOrder(snapshots.get(), needs)) {
            Needs one = new Needs();
            one.addRelation(need.relation(), need.withIds());
            try {
                tries(snapshots.get(), one, team);
            } catch (OverBudgetException ignored) {
                // A smaller one may still fit.
            }
        }
    }

    /** Patches every trie up to {@code snapshot}, so that none holds on to the journal before it. */
    public void refresh(Snapshot snapshot) {
        tries.refresh(snapshot);
    }

    /**
     * The largest comes first, since it may decide the numbering. Of a relation and its reverse, the first is decoded
     * and the second transposed, and IN is the cheaper to decode.
     */
    private static List<Need> inDecodingOrder(Snapshot snapshot, Needs needs) {
        List<Need> wanted = new ArrayList<>();
        needs.relations().forEach((relation, withIds) -> wanted.add(new Need(relation, withIds)));
        wanted.sort(Comparator.<Need>comparingInt(need -> -need.edges(snapshot))
                .thenComparing(need -> need.relation().way() != Relation.Way.IN));
        return wanted;
    }

    private Numbering numbering(Snapshot snapshot, List<Need> wanted, Team team) {
        Need guide = wanted.isEmpty() || wanted.get(0).edges(snapshot) < minEdgesForLocality ? null : wanted.get(0);
        int guideEdges = guide == null ? 0 : guide.edges(snapshot);
        if (account.cached(Singleton.NUMBERING) instanceof Numbered known && known.suits(snapshot, guideEdges)) {
            return known.numbering();
        }
        return tries.exclusively(team.cancellation(), () -> {
            if (account.cached(Singleton.NUMBERING) instanceof Numbered known && known.suits(snapshot, guideEdges)) {
                return known.numbering();
            }
            return guide == null ? numberByDegree(snapshot) : numberAlong(guide, snapshot, team);
        });
    }

    private Numbering numberByDegree(Snapshot snapshot) {
        Numbering numbering =
                reserving(Numbering.bytes(snapshot.nodeLimit()), () -> Numbering.byDegree(snapshot.degrees()));
        keep(numbering, snapshot, 0);
        return numbering;
    }

    /** Also caches the trie of {@code guide}, since its edges have been decoded. */
    private Numbering numberAlong(Need guide, Snapshot snapshot, Team team) {
        int nodes = snapshot.nodeLimit();
        Trie trie = reserving(Numbering.bytes(nodes) + guide.peakBytes(snapshot, nodes), () -> {
            List<EdgeList> edges = guide.decode(snapshot, team);
            Numbering numbering = Numbering.byNeighbourhood(snapshot.degrees(), edges, team);
            AdjacencyArray adjacency =
                    Pairs.sort(edges, guide.relation().way(), guide.withIds(), numbering, nodes, team);
            return new Trie(adjacency, guide.relation(), guide.withIds(), numbering);
        });
        keep(trie.numbering(), snapshot, guide.edges(snapshot));
        tries.get(guide.relation(), snapshot, cached -> cached.subsumes(trie), team.cancellation(), () -> trie);
        return trie.numbering();
    }

    /** Drops all that has the earlier numbers. */
    private void keep(Numbering numbering, Snapshot snapshot, int guideEdges) {
        tries.clear();
        account.caches().forEach((key, value) -> {
            if (value instanceof Bits) {
                account.forget(key);
            }
        });
        long goodUntil = snapshot.version().changeCount() + Math.max(MIN_CHANGES_TO_RENUMBER, snapshot.edgeCount());
        account.cache(
                Singleton.NUMBERING, new Numbered(numbering, goodUntil, guideEdges), Numbering.bytes(numbering.size()));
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

    /** A trie that a plan reads. */
    private record Need(Relation relation, boolean withIds) {
        int edges(Snapshot snapshot) {
            return snapshot.edgeCount(relation.types());
        }

        List<EdgeList> decode(Snapshot snapshot, Team team) {
            List<EdgeList> edges = new ArrayList<>();
            for (int type : snapshot.types(relation.types())) {
                edges.add(snapshot.edges(type, withIds, team));
            }
            return edges;
        }

        long peakBytes(Snapshot snapshot, int nodeLimit) {
            long pairs = snapshot.pairCount(relation);
            return Pairs.scratchBytes(pairs, withIds, nodeLimit) + Pairs.resultBytes(pairs, withIds, nodeLimit);
        }
    }

    /**
     * Degrees drift. Once there were as many changes as edges, decoding again costs a constant per change. A numbering
     * also gives way when a relation is read that is far larger than the one whose neighbours it keeps together.
     *
     * @param guideEdges the size of that relation, or 0 if the numbering goes by degree alone
     */
    private record Numbered(Numbering numbering, long goodUntil, int guideEdges) {
        boolean suits(Snapshot snapshot, int edges) {
            return snapshot.version().changeCount() <= goodUntil && edges <= (long) GROWTH_TO_RENUMBER * guideEdges;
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
        private final Team team;
        private final int nodeLimit;

        Reader(Snapshot snapshot, Numbering numbering, Team team) {
            this.snapshot = snapshot;
            this.numbering = numbering;
            this.team = team;
            nodeLimit = Math.max(snapshot.nodeLimit(), numbering.size());
        }

        AdjacencyArray adjacency(Need need) {
            return tries.get(
                            need.relation(), snapshot, suitable(need.withIds()), team.cancellation(), () -> build(need))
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

        private Trie build(Need need) {
            Relation relation = need.relation();
            boolean withIds = need.withIds();
            Trie reverse = relation.isDirected() ? tries.find(relation.reversed(), snapshot, suitable(withIds)) : null;
            AdjacencyArray adjacency = reserving(
                    need.peakBytes(snapshot, nodeLimit),
                    () -> reverse == null
                            ? Pairs.sort(
                                    need.decode(snapshot, team), relation.way(), withIds, numbering, nodeLimit, team)
                            : Pairs.transpose(reverse.adjacency(), withIds, nodeLimit, team));
            return new Trie(adjacency, relation, withIds, numbering);
        }
    }
}
