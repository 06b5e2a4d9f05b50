package wcoj.core.graph.cache;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import wcoj.core.parallel.Team;
import wcoj.core.store.index.EdgeList;

/**
 * Finds an order in which neighbours lie together, in one pass over the edges. Each node hangs below its neighbour of
 * highest degree, unless its own degree is higher. A subtree is then a hub with the nodes around it, and a walk in
 * preorder lists each subtree without a gap. It finds little in a graph without hubs, such as a grid, whose trees are
 * tiny. Takes 12 bytes per node while it works.
 *
 * <p>Nodes go by their <em>rank</em>, which is 0 for the highest degree. Say the edges are 0-2, 0-4, 1-3, 2-5 and 3-5.
 * Then 2 and 4 hang below 0, 5 below 2, and 3 below 1, and the order is 0, 2, 5, 4, 1, 3.
 */
final class HubForest {
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int BATCH = 256;

    private HubForest() {}

    /**
     * The place of each rank in the order. It does not depend on the number of threads.
     *
     * @param ranks by host id
     */
    static int[] preorder(int[] ranks, List<EdgeList> edges, Team team) {
        int[] parents = parents(ranks, edges, team);
        int[] sizes = new int[ranks.length];
        for (int node = ranks.length - 1; node >= 0; node--) {
            sizes[node]++;
            if (parents[node] != node) {
                sizes[parents[node]] += sizes[node];
            }
        }
        // A parent has a lower rank, so it is placed first. Its size then gives way to the place of its next child.
        int[] places = parents;
        int[] next = sizes;
        for (int node = 0, nextRoot = 0; node < ranks.length; node++) {
            int parent = parents[node];
            if (parent == node) {
                places[node] = nextRoot;
                nextRoot += sizes[node];
            } else {
                places[node] = next[parent];
                next[parent] += sizes[node];
            }
            next[node] = places[node] + 1;
        }
        return places;
    }

    /** For each rank, the lowest among itself and its neighbours. */
    private static int[] parents(int[] ranks, List<EdgeList> edges, Team team) {
        // By host id, a node's rank and its parent's side by side, so that an edge costs one cache miss.
        int[] links = new int[2 * ranks.length];
        for (int host = 0; host < ranks.length; host++) {
            links[2 * host] = ranks[host];
            links[2 * host + 1] = ranks[host];
        }
        for (EdgeList list : edges) {
            team.forEachRange(list.size, Team.GRAIN, (from, to) -> link(list, from, to, links));
        }
        int[] parents = new int[ranks.length];
        team.forEachRange(ranks.length, Team.GRAIN, (from, to) -> {
            for (int host = from; host < to; host++) {
                parents[ranks[host]] = links[2 * host + 1];
            }
        });
        return parents;
    }

    /** Reads a batch before it decides anything. With no branch between them, the cache misses overlap. */
    private static void link(EdgeList list, int from, int to, int[] links) {
        int[] targetRanks = new int[BATCH];
        for (int first = from; first < to; first += BATCH) {
            int count = Math.min(BATCH, to - first);
            for (int i = 0; i < count; i++) {
                targetRanks[i] = links[2 * list.to[first + i]];
            }
            for (int i = 0; i < count; i++) {
                int source = 2 * list.from[first + i];
                lower(links, source + 1, targetRanks[i]);
                lower(links, 2 * list.to[first + i] + 1, links[source]);
            }
        }
    }

    private static void lower(int[] array, int index, int value) {
        for (int seen = array[index]; value < seen; ) {
            int found = (int) INTS.compareAndExchange(array, index, seen, value);
            seen = found == seen ? value : found;
        }
    }
}
