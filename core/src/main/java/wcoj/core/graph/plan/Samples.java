package wcoj.core.graph.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
    private static final int SAMPLED_PER_HUB = 4;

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
        return remember(
                new Degrees(nodes, sample(snapshot, other)), () -> new RingTries(snapshot).degrees(other, nodes));
    }

    /** The sampled nodes of highest degree in a relation. A node with over 1% of the edges is nearly always one. */
    int[] hubs(Snapshot snapshot, Relation relation) {
        if (snapshot.pairCount(relation) == 0) {
            return new int[0];
        }
        return remember(new Hubs(sample(snapshot, relation)), () -> {
            int[] nodes = nodes(snapshot, relation);
            int[] degrees = degrees(snapshot, nodes, relation);
            return IntStream.range(0, nodes.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(i -> -degrees[i]))
                    .mapToInt(i -> nodes[i])
                    .distinct()
                    .limit(nodes.length / SAMPLED_PER_HUB)
                    .toArray();
        });
    }

    /** For how many of the {@code wanted} nodes the degrees in a relation of these types may be looked up. */
    static int affordable(int wanted, Snapshot snapshot, Types types) {
        if (wanted <= MIN_EDGES_PER_SAMPLE) {
            return wanted;
        }
        int allowed = MAX_LOOKUPS / Math.max(1, snapshot.types(types).length);
        return Math.min(wanted, Math.max(MIN_EDGES_PER_SAMPLE, allowed));
    }

    /** For some random pairs of a relation, how many edges of {@code other} join each. */
    int[] multiplicities(Snapshot snapshot, Relation relation, Relation other) {
        return remember(List.of(sample(snapshot, relation), sample(snapshot, other)), () -> {
            TrieCursor cursor = new RingTries(snapshot).cursor(other);
            int[] from = nodes(snapshot, relation);
            int[] to = ends(snapshot, relation, false);
            int stride = Math.max(1, from.length / EDGES_PER_OVERLAP);
            int[] edges = new int[Math.min(from.length, to.length) / stride];
            for (int i = 0; i < edges.length; i++) {
                cursor.open(from[i * stride]);
                edges[i] = cursor.multiplicity(to[i * stride]);
            }
            return edges;
        });
    }

    private static Sample sample(Snapshot snapshot, Relation relation) {
        return new Sample(relation, Statistics.magnitude(snapshot.pairCount(relation)));
    }

    /** Two threads may draw the same array at once. Both then use the one that was stored first. */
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
        double rate = Math.min(affordable(EDGES_PER_SAMPLE, snapshot, among), 4.0 * edges) / edges;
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

    private record Hubs(Sample sample) {}

    /**
     * The key of an array of degrees. It compares the array of {@code nodes} by identity, so degrees are never taken
     * for those of another draw.
     */
    private record Degrees(Object nodes, Sample other) {}
}
