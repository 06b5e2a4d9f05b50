package wcoj.benchmarks.rival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import wcoj.benchmarks.data.Graph;

/**
 * A graph as sorted int arrays, with its self-loops set apart. Nodes are renumbered by rising degree, so that a loop
 * which goes only to smaller ids never expands a hub from a small node (Chiba and Nishizeki, 1985).
 */
final class Adjacency {
    final int[][] out;
    final int[][] in;
    final boolean[] hasLoop;
    /** The nodes that have a self-loop. */
    final int[] looped;

    /** Expects no parallel edges. */
    Adjacency(Graph graph) {
        int size = graph.nodes().size();
        int[] outDegree = new int[size];
        int[] inDegree = new int[size];
        for (Graph.Edge edge : graph.edges()) {
            if (edge.source() != edge.target()) {
                outDegree[edge.source()]++;
                inDegree[edge.target()]++;
            }
        }
        int[] byDegree = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(node -> outDegree[node] + inDegree[node]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rank = new int[size];
        out = new int[size][];
        in = new int[size][];
        for (int i = 0; i < size; i++) {
            rank[byDegree[i]] = i;
            out[i] = new int[outDegree[byDegree[i]]];
            in[i] = new int[inDegree[byDegree[i]]];
        }
        hasLoop = new boolean[size];
        for (Graph.Edge edge : graph.edges()) {
            if (edge.source() == edge.target()) {
                hasLoop[rank[edge.source()]] = true;
            } else {
                out[rank[edge.source()]][--outDegree[edge.source()]] = rank[edge.target()];
                in[rank[edge.target()]][--inDegree[edge.target()]] = rank[edge.source()];
            }
        }
        for (int i = 0; i < size; i++) {
            Arrays.sort(out[i]);
            Arrays.sort(in[i]);
        }
        looped = IntStream.range(0, size).filter(node -> hasLoop[node]).toArray();
    }
}
