package wcoj.core.graph.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.RingTries;
import wcoj.core.structure.trie.TrieCursor;

/**
 * The part of the statistics that is drawn from the Ring: for a relation, the first nodes of some random edges, and
 * those nodes' degrees in other relations. Each such array of degrees is an equi-depth histogram, and arrays for one
 * sample line up, which gives the sizes of paths and stars with their correlations (after Neumann and Weikum, 2010).
 * Drawn when first needed. Thread-safe.
 */
public final class Samples {
    private static final int EDGES_PER_SAMPLE = 256;
    private static final int EDGES_PER_OVERLAP = 64;

    /** A degree costs a look-up per type, so a relation of many types gets a smaller sample. */
    private static final int MAX_LOOKUPS = 2048;

    private static final int MIN_EDGES_PER_SAMPLE = 16;
    private static final int MAX_ARRAYS = 512;

    /** Samples are drawn afresh once the changes reach this fraction of the edges. */
    private static final int DRIFT = 8;

    private final long goodUntil;
    private final Map<Object, int[]> arrays = new ConcurrentHashMap<>();

    public Samples(Snapshot snapshot) {
        goodUntil = snapshot.version().shared().changeCount() + snapshot.edgeCount() / DRIFT;
    }

    /** Whether so little has changed that these samples still describe the snapshot. */
    public boolean describe(Snapshot snapshot) {
        return snapshot.version().shared().changeCount() <= goodUntil;
    }

    /** The first nodes of random edges of a relation, which must have some. Those of a directed relation and of
     * its reverse are the two ends of the same edges. */
    int[] nodes(Snapshot snapshot, Relation relation) {
        return remember(sample(snapshot, relation), () -> ends(snapshot, relation, true));
    }

    /** The degree in {@code other} of each of the {@link #nodes}. */
    int[] degrees(Snapshot snapshot, int[] nodes, Relation other) {
        return remember(new Degrees(nodes, sample(snapshot, other)), () -> {
            RingTries ring = new RingTries(snapshot);
            return Arrays.stream(nodes).map(node -> ring.degree(other, node)).toArray();
        });
    }

    /** The share of some random pairs of a relation that {@code other} has too. */
    double overlap(Snapshot snapshot, Relation relation, Relation other) {
        int[] found = remember(List.of(sample(snapshot, relation), sample(snapshot, other)), () -> {
            TrieCursor cursor = new RingTries(snapshot).cursor(other);
            int[] from = nodes(snapshot, relation);
            int[] to = ends(snapshot, relation, false);
            int stride = Math.max(1, from.length / EDGES_PER_OVERLAP);
            int[] flags = new int[Math.min(from.length, to.length) / stride];
            for (int i = 0; i < flags.length; i++) {
                cursor.open(from[i * stride]);
                flags[i] = Math.min(1, cursor.multiplicity(to[i * stride]));
            }
            return flags;
        });
        return Arrays.stream(found).average().orElse(0);
    }

    private static Sample sample(Snapshot snapshot, Relation relation) {
        return new Sample(relation, Statistics.magnitude(snapshot.pairCount(relation)));
    }

    /** Two threads may draw the same at once. Both go on with the first. */
    private int[] remember(Object key, Supplier<int[]> draw) {
        int[] known = arrays.get(key);
        if (known != null) {
            return known;
        }
        if (arrays.size() >= MAX_ARRAYS) {
            arrays.clear();
        }
        int[] drawn = draw.get();
        return Objects.requireNonNullElse(arrays.putIfAbsent(key, drawn), drawn);
    }

    /** The first or the second node of each sampled pair. An undirected relation reads every other edge backwards. */
    private int[] ends(Snapshot snapshot, Relation relation, boolean first) {
        Types types = relation.types();
        int[] edges =
                remember(List.of(types, Statistics.magnitude(snapshot.edgeCount(types))), () -> draw(snapshot, types));
        int[] nodes = new int[edges.length / 2];
        for (int i = 0; i < nodes.length; i++) {
            boolean forwards = relation.isDirected() ? relation.way() == Relation.Way.OUT : i % 2 == 0;
            nodes[i] = edges[2 * i + (forwards == first ? 0 : 1)];
        }
        return nodes;
    }

    /** The source and then the target of each of some random edges. */
    private static int[] draw(Snapshot snapshot, Types among) {
        int[] types = snapshot.types(among);
        int edges = snapshot.edgeCount(among);
        int allowed = Math.max(MIN_EDGES_PER_SAMPLE, MAX_LOOKUPS / Math.max(1, types.length));
        double rate = Math.min(Math.min(EDGES_PER_SAMPLE, allowed), 4.0 * edges) / edges;
        IntArrayList ends = new IntArrayList();
        double due = 0;
        for (int type : types) {
            due += rate * snapshot.edgeCount(type);
            int count = (int) Math.round(due) - ends.size() / 2;
            if (count > 0) {
                snapshot.sample(type, count, type, (id, source, unused, target) -> {
                    ends.add(source);
                    ends.add(target);
                });
            }
        }
        return ends.toIntArray();
    }

    /** A relation that has doubled or halved is sampled again, however little the whole graph has changed. */
    private record Sample(Relation relation, int magnitude) {}

    /** Compares {@code nodes} by identity, so that degrees never line up with another draw. */
    private record Degrees(Object nodes, Sample other) {}
}
