package wcoj.core.graph.engine;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.LoudsCache;
import wcoj.core.graph.cache.QdagCache;
import wcoj.core.graph.cache.TrieCache;
import wcoj.core.graph.intersect.BitsetKernel;
import wcoj.core.graph.intersect.Kernel;
import wcoj.core.pattern.Arguments;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.path.Endpoints;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathSearch;
import wcoj.core.store.index.GraphIndex;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.qdag.Tactics;
import wcoj.core.structure.rank.Ranking;
import wcoj.core.structure.trie.Needs;

/** Matches patterns on the snapshots of one index, and keeps its caches, statistics and plans. Thread-safe. */
public final class Matcher {
    private final GraphIndex index;
    private final PlanCache plans = new PlanCache();
    final Workers workers;
    final TrieCache cache;
    final LoudsCache louds;
    final QdagCache qdags;
    final EngineChoice engines = new EngineChoice();
    final Set<Kernel> kernelsUsed = ConcurrentHashMap.newKeySet();
    final Set<PathSearch.Method> pathMethodsUsed = ConcurrentHashMap.newKeySet();
    final Map<FoldMethod, LongAdder> foldsFinished = new ConcurrentHashMap<>();
    volatile Tactics tactics = Tactics.DEFAULT;

    public Matcher(GraphIndex index, Workers workers) {
        this.index = index;
        this.workers = workers;
        cache = new TrieCache(index.account());
        louds = new LoudsCache(index.account());
        qdags = new QdagCache(index.account());
    }

    /** The intersection kernels that were chosen for this JVM. */
    public static String kernels() {
        return BitsetKernel.CHOSEN.name();
    }

    /** Prepares a join on a snapshot of this matcher's index. Nothing is joined until its result is asked for. */
    public Join join(Snapshot snapshot, Pattern pattern, Arguments arguments, Options options) {
        return join(snapshot, pattern, arguments, options, null);
    }

    /**
     * Prepares a join whose {@link Join#matches} may leave out what the ranking's floor does not admit. They must be
     * asked for the variables of its weights.
     */
    public Join join(
            Snapshot snapshot, Pattern pattern, Arguments arguments, Options options, @Nullable Ranking ranking) {
        Guidance guidance = new Guidance(this, snapshot, pattern, arguments, options, ranking);
        PreparedQuery query = new PreparedQuery(plans, snapshot, cache.degrees(snapshot), pattern, arguments, options);
        return new Join(this, snapshot, query, guidance);
    }

    /**
     * Prepares a search for paths on a snapshot of this matcher's index. A path belongs to the partition of its first
     * node. The options {@code order} and {@code unique} do not apply.
     */
    public PathSearch paths(Snapshot snapshot, PathPattern pattern, Endpoints endpoints, Options options) {
        return new Paths(this, snapshot, pattern, endpoints, options);
    }

    /** The methods that searches for paths have run so far. For tests. */
    public Set<PathSearch.Method> pathMethodsUsed() {
        return Set.copyOf(pathMethodsUsed);
    }

    /** How many calls of {@link Join#fold} have run to their end in this way. For tests. */
    public long foldsFinished(FoldMethod method) {
        return foldsFinished.getOrDefault(method, new LongAdder()).sum();
    }

    /** The kernels that joins have run so far. For tests. */
    public Set<Kernel> kernelsUsed() {
        return Set.copyOf(kernelsUsed);
    }

    /** Sets how {@link Engine#QDAG} works from the next join on. */
    public void tune(Tactics tactics) {
        this.tactics = tactics;
    }

    /** The trie arrays that are cached now. */
    public Needs cachedTries() {
        return cache.contents();
    }

    /** Decodes those of the tries that fit, ahead of any join. Of the options, concurrency and cancellation apply. */
    public void preload(Needs tries, Options options) {
        cache.preload(index::snapshot, tries, workers.team(options));
    }

    /** Brings the caches up to the latest commit, which frees the journal. Call it after each merge. */
    public void refreshCaches() {
        cache.refresh(index.snapshot());
        louds.refresh(index.snapshot());
        qdags.refresh(index.snapshot());
    }
}
