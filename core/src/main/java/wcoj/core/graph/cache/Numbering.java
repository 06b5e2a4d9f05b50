package wcoj.core.graph.cache;

/**
 * The cache's numbers for nodes: by falling degree, whatever order the host stored them in. Hubs then share cache
 * lines, workers meet the heaviest nodes first, and "search a symmetric pattern from its node of highest degree" is a
 * cut of a sorted list. Nodes that are newer than the numbering keep their host id. Takes 8 bytes per node.
 */
final class Numbering {
    /** Higher degrees count as equal, which bounds the counting sort. */
    private static final int MAX_DEGREE = 1 << 14;

    private final int[] toHost;
    private final int[] fromHost;

    /** Takes over {@code degrees}, which is indexed by host id. */
    Numbering(int[] degrees) {
        int[] next = new int[Math.min(MAX_DEGREE, degrees.length) + 2];
        int highest = next.length - 2;
        for (int degree : degrees) {
            next[highest - Math.min(degree, highest) + 1]++;
        }
        for (int i = 1; i < next.length; i++) {
            next[i] += next[i - 1];
        }
        toHost = new int[degrees.length];
        fromHost = degrees;
        for (int host = 0; host < degrees.length; host++) {
            int node = next[highest - Math.min(degrees[host], highest)]++;
            toHost[node] = host;
            fromHost[host] = node;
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

    /** Replaces each host id by its number. */
    void fromHost(int[] nodes) {
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = fromHost(nodes[i]);
        }
    }

    int fromHost(int host) {
        return host < fromHost.length ? fromHost[host] : host;
    }
}
