package wcoj.core.graph.cache;

import java.util.List;
import wcoj.core.parallel.Team;
import wcoj.core.store.index.EdgeList;

/**
 * The cache's numbers for nodes: by falling degree, whatever order the host stored them in. Hubs then share cache
 * lines, workers meet the heaviest nodes first, and "search a symmetric pattern from its node of highest degree" is a
 * cut of a sorted list. Nodes that are newer than the numbering keep their host id. Takes 8 bytes per node.
 *
 * <p>In a large graph that order scatters a node's neighbours, and most reads miss the processor's caches. So there,
 * the nodes are put into classes of degree, each spanning a factor of four, and a class follows the {@link HubForest}.
 * Nodes of degree 16 to 63 come before those of degree 4 to 15, and in both classes one community lies together.
 */
final class Numbering {
    /** Higher degrees count as equal, which bounds the counting sort. */
    private static final int MAX_DEGREE = 1 << 14;

    /** Within 4,096 places of the forest's order, a class stays sorted by degree. */
    private static final int BLOCK_SHIFT = 12;

    private final int[] toHost;
    private final int[] fromHost;

    private Numbering(int[] toHost, int[] fromHost) {
        this.toHost = toHost;
        this.fromHost = fromHost;
    }

    /** Takes over {@code degrees}, which is indexed by host id. */
    static Numbering byDegree(int[] degrees) {
        int[] next = new int[Math.min(MAX_DEGREE, degrees.length) + 2];
        int highest = next.length - 2;
        for (int degree : degrees) {
            next[highest - Math.min(degree, highest) + 1]++;
        }
        accumulate(next);
        int[] toHost = new int[degrees.length];
        for (int host = 0; host < degrees.length; host++) {
            int node = next[highest - Math.min(degrees[host], highest)]++;
            toHost[node] = host;
            degrees[host] = node;
        }
        return new Numbering(toHost, degrees);
    }

    /** Takes over {@code degrees}, and keeps together the nodes that these edges join. */
    static Numbering byNeighbourhood(int[] degrees, List<EdgeList> edges, Team team) {
        int[] classSizes = new int[degreeClass(0) + 1];
        for (int degree : degrees) {
            classSizes[degreeClass(degree)]++;
        }
        Numbering ranks = byDegree(degrees);
        int[] places = HubForest.preorder(ranks.fromHost, edges, team);
        int[] toHost = new int[places.length];
        int first = 0;
        for (int size : classSizes) {
            ranks.sortByBlock(first, first + size, places, toHost);
            first += size;
        }
        team.forEachRange(toHost.length, Team.GRAIN, (from, to) -> {
            for (int node = from; node < to; node++) {
                ranks.fromHost[toHost[node]] = node;
            }
        });
        return new Numbering(toHost, ranks.fromHost);
    }

    /** Rises by one where the degree falls to a quarter. */
    private static int degreeClass(int degree) {
        return Integer.numberOfLeadingZeros(Math.min(degree, MAX_DEGREE)) / 2;
    }

    /** Writes the host ids of the nodes {@code [from, to)} to that range, sorted stably by the block of their place. */
    private void sortByBlock(int from, int to, int[] places, int[] sorted) {
        int[] next = new int[(places.length >>> BLOCK_SHIFT) + 2];
        next[0] = from;
        for (int node = from; node < to; node++) {
            next[(places[node] >>> BLOCK_SHIFT) + 1]++;
        }
        accumulate(next);
        for (int node = from; node < to; node++) {
            sorted[next[places[node] >>> BLOCK_SHIFT]++] = toHost[node];
        }
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    static long bytes(int nodes) {
        return 2L * Integer.BYTES * nodes + 64;
    }

    int size() {
        return toHost.length;
    }

    int toHost(int node) {
        return node < toHost.length ? toHost[node] : node;
    }

    /** Replaces the host ids at the positions {@code [from, to)} by their numbers. */
    void fromHost(int[] nodes, int from, int to) {
        for (int at = from; at < to; at++) {
            nodes[at] = fromHost(nodes[at]);
        }
    }

    int fromHost(int host) {
        return host < fromHost.length ? fromHost[host] : host;
    }
}
