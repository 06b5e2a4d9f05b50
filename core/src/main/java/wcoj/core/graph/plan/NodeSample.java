package wcoj.core.graph.plan;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wcoj.core.pattern.Relation;
import wcoj.core.store.index.NodeSet;
import wcoj.core.store.index.Snapshot;
import wcoj.core.structure.trie.DegreeLookup;
import wcoj.core.structure.trie.SortedInts;

/**
 * The real degrees of the nodes that a call brings for one variable. A short list is read whole. Of a long list, the
 * graph's known hubs are read, since one hub can outweigh all other nodes, and an even sample stands for the rest.
 */
final class NodeSample {
    /** A list of up to this many nodes is read whole. */
    private static final int MIN_DRAWS = 32;

    private static final int MAX_DRAWS = 256;
    private static final int NODES_PER_EXTRA_DRAW = 16;

    /** Nodes without edges count as this share of a node, so that the later steps of a plan still have costs. */
    private static final double NEVER_EMPTY = 0.01;

    private final DegreeLookup lookup;
    private final int distinct;
    private final int[] nodes;

    /** How many nodes of the list each sampled node stands for; 0 if it lacks one of the variable's labels. */
    private final double[] weights;

    private final Map<Relation, int[]> degrees = new HashMap<>();

    /**
     * Samples a list.
     *
     * @param sorted the host's ids. A node that is repeated, as in a column of tuples, has that much more say
     * @param relations those that lead away from the variable
     */
    NodeSample(
            int[] sorted,
            Set<Integer> labels,
            List<Relation> relations,
            Snapshot snapshot,
            Samples samples,
            DegreeLookup lookup) {
        this.lookup = lookup;
        distinct = SortedInts.countDistinct(sorted);
        int draws = Math.min(sorted.length, Math.min(MAX_DRAWS, MIN_DRAWS + sorted.length / NODES_PER_EXTRA_DRAW));
        for (Relation relation : relations) {
            draws = Samples.affordable(draws, snapshot, relation.types());
        }
        int[] hubs = draws == sorted.length ? new int[0] : hubsAmong(sorted, relations, snapshot, samples);
        int[] others = drawEvenly(sorted, draws, hubs);
        nodes = Arrays.copyOf(hubs, hubs.length + others.length);
        System.arraycopy(others, 0, nodes, hubs.length, others.length);
        weights = new double[nodes.length];
        double rest = sorted.length;
        for (int i = 0; i < hubs.length; i++) {
            weights[i] = copies(sorted, hubs[i]);
            rest -= weights[i];
        }
        Arrays.fill(weights, hubs.length, nodes.length, rest / Math.max(1, others.length));
        Arrays.setAll(weights, i -> weights[i] * distinct / sorted.length);
        for (int label : labels) {
            NodeSet members = snapshot.label(label);
            Arrays.setAll(weights, i -> members.contains(nodes[i]) ? weights[i] : 0);
        }
    }

    private static int[] hubsAmong(int[] sorted, List<Relation> relations, Snapshot snapshot, Samples samples) {
        return relations.stream()
                .flatMapToInt(relation -> Arrays.stream(samples.hubs(snapshot, relation)))
                .filter(hub -> copies(sorted, hub) > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Cuts the list into as many stretches as there are draws, and takes one node of each, unless that is a hub. */
    private static int[] drawEvenly(int[] sorted, int draws, int[] hubs) {
        IntArrayList drawn = new IntArrayList(draws);
        for (int i = 0; i < draws; i++) {
            int start = (int) ((long) i * sorted.length / draws);
            int node = sorted[start + Math.floorMod(HashCommon.murmurHash3(i + 1), sorted.length / draws)];
            if (Arrays.binarySearch(hubs, node) < 0) {
                drawn.add(node);
            }
        }
        return drawn.toIntArray();
    }

    private static int copies(int[] sorted, int node) {
        return SortedInts.lowerBound(sorted, 0, sorted.length, node + 1)
                - SortedInts.lowerBound(sorted, 0, sorted.length, node);
    }

    /** How many different nodes the list has. */
    int distinct() {
        return distinct;
    }

    /** As {@link Statistics#star}, over the nodes of the list. */
    double star(List<Relation> rays) {
        double[] products = weights.clone();
        for (Relation ray : rays) {
            int[] factors = degrees.computeIfAbsent(ray, unused -> lookup.degrees(ray, nodes));
            for (int i = 0; i < products.length; i++) {
                products[i] *= factors[i];
            }
        }
        double total = 0;
        for (double product : products) {
            total += product;
        }
        return Math.max(total, NEVER_EMPTY * distinct / Math.max(1, nodes.length));
    }
}
