package wcoj.core.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import wcoj.core.index.Snapshot;
import wcoj.core.pattern.Relation;
import wcoj.core.trie.RingTries;

/**
 * The part of the statistics that is drawn from the Ring: for a relation, the first nodes of some random edges, and
 * those nodes' degrees in other relations. Each such array of degrees is an equi-depth histogram, and arrays for one
 * sample line up, which gives the sizes of paths and stars with their correlations (after Neumann and Weikum, 2010).
 * Drawn when first needed. Thread-safe.
 */
public final class Samples {
    private static final int EDGES_PER_SAMPLE = 256;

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

    /** The first nodes of random edges of a relation that has {@code size} of them. */
    int[] nodes(Snapshot snapshot, Relation relation, long size) {
        return remember(new Sample(relation, Statistics.magnitude(size)), () -> draw(snapshot, relation, size));
    }

    /** The degree in {@code other} of each of the {@link #nodes}. */
    int[] degrees(Snapshot snapshot, int[] nodes, Relation other, long otherSize) {
        return remember(new Degrees(nodes, new Sample(other, Statistics.magnitude(otherSize))), () -> {
            RingTries ring = new RingTries(snapshot);
            return Arrays.stream(nodes).map(node -> ring.degree(other, node)).toArray();
        });
    }

    private int[] remember(Object key, Supplier<int[]> draw) {
        if (arrays.size() >= MAX_ARRAYS) {
            arrays.clear();
        }
        return arrays.computeIfAbsent(key, unused -> draw.get());
    }

    private static int[] draw(Snapshot snapshot, Relation relation, long size) {
        int[] types = Arrays.stream(snapshot.types())
                .filter(relation.types()::contains)
                .toArray();
        int allowed = Math.max(MIN_EDGES_PER_SAMPLE, MAX_LOOKUPS / Math.max(1, types.length));
        double rate =
                Math.min(Math.min(EDGES_PER_SAMPLE, allowed), 4.0 * size) / (relation.isDirected() ? size : size / 2.0);
        IntArrayList nodes = new IntArrayList();
        double due = 0;
        for (int type : types) {
            due += rate * snapshot.edgeCount(type);
            int count = (int) Math.round(due) - nodes.size();
            if (count > 0) {
                snapshot.sample(type, count, type, (id, source, unused, target) -> {
                    boolean out = relation.isDirected() ? relation.way() == Relation.Way.OUT : nodes.size() % 2 == 0;
                    nodes.add(out ? source : target);
                });
            }
        }
        return nodes.toIntArray();
    }

    /** A relation that has doubled or halved is sampled again, however little the whole graph has changed. */
    private record Sample(Relation relation, int magnitude) {}

    /** Compares {@code nodes} by identity, so that degrees never line up with another draw. */
    private record Degrees(Object nodes, Sample other) {}
}
