package wcoj.benchmarks.rival;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;

/** Counts the nodes that lie on a directed cycle, by a breadth-first search in both directions from each node. */
public final class CycleNodes {
    private final Adjacency graph;
    private final Side forward;
    private final Side backward;

    public CycleNodes(Graph edges) {
        graph = new Adjacency(edges);
        forward = new Side(graph.out);
        backward = new Side(graph.in);
    }

    /** The nodes on a cycle of at most {@code steps} steps, which is 1 or more. */
    public long within(int steps) {
        return IntStream.range(0, graph.out.length)
                .filter(node -> graph.hasLoop[node] || returnsTo(node, steps))
                .count();
    }

    private boolean returnsTo(int node, int steps) {
        forward.start(node);
        backward.start(node);
        for (int step = 0; step < steps && !forward.frontier.isEmpty() && !backward.frontier.isEmpty(); step++) {
            boolean met = forward.frontier.size() <= backward.frontier.size()
                    ? forward.advance(backward)
                    : backward.advance(forward);
            if (met) {
                return true;
            }
        }
        return false;
    }

    private static final class Side {
        private final int[][] neighbours;
        /** For each node, the number of the last search that reached it. */
        private final int[] reached;

        private int search;
        private List<Integer> frontier = List.of();

        Side(int[][] neighbours) {
            this.neighbours = neighbours;
            reached = new int[neighbours.length];
        }

        void start(int node) {
            reached[node] = ++search;
            frontier = List.of(node);
        }

        /** Takes one step, and tells whether it leads to a node that the other side has reached. */
        boolean advance(Side other) {
            List<Integer> next = new ArrayList<>();
            for (int node : frontier) {
                for (int neighbour : neighbours[node]) {
                    if (other.reached[neighbour] == other.search) {
                        return true;
                    }
                    if (reached[neighbour] != search) {
                        reached[neighbour] = search;
                        next.add(neighbour);
                    }
                }
            }
            frontier = next;
            return false;
        }
    }
}
