package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import wcoj.core.pattern.Relation;
import wcoj.core.pattern.Types;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.DegreeLookup;

/**
 * What the planner knows for one call: the snapshot's exact counts per label and type, its {@link Samples}, and the
 * nodes that the call brings. For one thread.
 */
public final class Statistics {
    private final Snapshot snapshot;
    private final Samples samples;
    private final InputStatistics inputs;
    private final Map<Star, Double> stars = new HashMap<>();
    private final Map<List<Relation>, Double> evenness = new HashMap<>();
    private final Map<Relation, Double> downhill = new HashMap<>();

    /** Reads the degrees of the nodes that the call brings. */
    public Statistics(Snapshot snapshot, Samples samples, CallInputs call, DegreeLookup lookup) {
        this.snapshot = snapshot;
        this.samples = samples;
        inputs = new InputStatistics(call, snapshot, samples, lookup);
    }

    InputStatistics inputs() {
        return inputs;
    }

    /** The number of binary digits of a size. Plans are kept for as long as these stay the same. */
    static int magnitude(long size) {
        return Long.SIZE - Long.numberOfLeadingZeros(size);
    }

    /** The number of nodes; with labels, the number that have the rarest. */
    int nodes(Set<Integer> labels) {
        int nodes = snapshot.nodes().size();
        for (int label : labels) {
            nodes = Math.min(nodes, snapshot.label(label).size());
        }
        return nodes;
    }

    boolean everyNodeHas(int label) {
        return snapshot.label(label).size() == snapshot.nodes().size();
    }

    long size(Relation relation) {
        return snapshot.pairCount(relation);
    }

    long loops(Types types) {
        return Arrays.stream(snapshot.types(types))
                .mapToLong(snapshot::loopCount)
                .sum();
    }

    List<Integer> typesWithLoops(Types types) {
        return Arrays.stream(snapshot.types(types))
                .filter(type -> snapshot.loopCount(type) > 0)
                .boxed()
                .toList();
    }

    /**
     * The estimated number of stars: over the nodes with these labels, the sum of the products of their degrees in the
     * {@code rays}. A path of two edges is a star of two rays.
     */
    double star(Set<Integer> labels, List<Relation> rays) {
        return rays.isEmpty() ? nodes(labels) : stars.computeIfAbsent(new Star(labels, rays), this::estimate);
    }

    /** The estimated number of nodes that have a neighbour in a relation. */
    double sources(Relation relation) {
        long size = size(relation);
        int[] nodes = sampled(relation);
        return size
                * Arrays.stream(samples.degrees(snapshot, nodes, relation))
                        .mapToDouble(degree -> 1.0 / Math.max(1, degree))
                        .average()
                        .orElse(0);
    }

    /**
     * The expected length of the shorter of two random lists, as a share of the mean length. The lists are those of
     * {@code relation} at the first nodes of random edges of {@code via}. It is 1 if all are alike, and near 0 if a few
     * hubs have most of the length.
     */
    double evenness(Relation via, Relation relation) {
        return evenness.computeIfAbsent(List.of(via, relation), unused -> {
            int[] nodes = sampled(via);
            int[] degrees = samples.degrees(snapshot, nodes, relation).clone();
            Arrays.sort(degrees);
            double shorter = 0;
            double total = 0;
            for (int rank = 0; rank < degrees.length; rank++) {
                shorter += degrees[rank] * (2.0 * (degrees.length - rank) - 1) / degrees.length;
                total += degrees[rank];
            }
            return total == 0 ? 1 : shorter / total;
        });
    }

    /**
     * Of the pairs of a directed relation, the estimated share in which the first node has more edges than the second,
     * and so the lower number. In a graph of citations it is far from a half.
     */
    double downhill(Relation relation) {
        return downhill.computeIfAbsent(relation, unused -> {
            int[] first = degreesAt(relation);
            int[] second = degreesAt(relation.reversed());
            // One pair of each kind is added, so that neither is ever ruled out.
            double wins = 1;
            for (int i = 0; i < Math.min(first.length, second.length); i++) {
                wins += (1 + Integer.signum(first[i] - second[i])) / 2.0;
            }
            return wins / (first.length + 2);
        });
    }

    /** The edges in both directions at the first node of each sampled pair. */
    private int[] degreesAt(Relation relation) {
        int[] nodes = sampled(relation);
        int[] forwards = samples.degrees(snapshot, nodes, relation);
        int[] backwards = samples.degrees(snapshot, nodes, relation.reversed());
        return IntStream.range(0, nodes.length)
                .map(i -> forwards[i] + backwards[i])
                .toArray();
    }

    /** The estimated share of the pairs of a relation that {@code other} has too. */
    double overlap(Relation relation, Relation other) {
        if (relation.equals(other)) {
            return 1;
        }
        return meanOverPairs(relation, other, edges -> Math.min(1, edges));
    }

    /** The estimated number of edges between the two nodes of a random edge: 1 unless there are parallel edges. */
    double multiplicity(Relation relation) {
        return Math.max(1, meanOverPairs(relation, relation, edges -> edges));
    }

    private double meanOverPairs(Relation relation, Relation other, IntUnaryOperator ofMultiplicity) {
        return size(relation) == 0
                ? 0
                : Arrays.stream(samples.multiplicities(snapshot, relation, other))
                        .map(ofMultiplicity)
                        .average()
                        .orElse(0);
    }

    /** The first node of each sampled pair; none if the relation is empty. */
    private int[] sampled(Relation relation) {
        return size(relation) == 0 ? new int[0] : samples.nodes(snapshot, relation);
    }

    private double estimate(Star star) {
        Relation smallest =
                star.rays().stream().min(Comparator.comparingLong(this::size)).orElseThrow();
        long size = size(smallest);
        if (size == 0 || nodes(star.labels()) == 0) {
            return 0;
        }
        int[] nodes = samples.nodes(snapshot, smallest);
        double[] products = new double[nodes.length];
        Arrays.fill(products, 1);
        for (int label : star.labels()) {
            NodeSet members = snapshot.label(label);
            Arrays.setAll(products, i -> members.contains(nodes[i]) ? products[i] : 0);
        }
        int drawnFrom = star.rays().indexOf(smallest);
        for (int ray = 0; ray < star.rays().size(); ray++) {
            if (ray != drawnFrom) {
                Relation relation = star.rays().get(ray);
                int[] degrees = samples.degrees(snapshot, nodes, relation);
                Arrays.setAll(products, i -> products[i] * degrees[i]);
            }
        }
        // What the sample missed is rare, but cannot be ruled out.
        return size * Math.max(0.5, Arrays.stream(products).sum()) / Math.max(1, nodes.length);
    }

    private record Star(Set<Integer> labels, List<Relation> rays) {}
}
