package wcoj.core.graph.plan;

import java.util.Arrays;
import java.util.List;
import wcoj.core.pattern.Condition;
import wcoj.core.pattern.Edge;
import wcoj.core.pattern.Pattern;
import wcoj.core.pattern.Relation;

/**
 * The most bindings of a pattern's node variables that relations of these sizes allow (Atserias, Grohe and Marx, 2008):
 * the cheapest fractional edge cover, where a relation costs the logarithm of its size. On a graph that is half the
 * cheapest assignment of each variable to another, so the Hungarian method finds it.
 */
public final class AgmBound {
    private AgmBound() {}

    public static double of(Pattern pattern, Statistics statistics, List<Integer> anchorSizes) {
        int nodes = pattern.nodes().size();
        double[] alone = new double[nodes];
        Arrays.setAll(alone, node -> statistics.nodes(pattern.nodes().get(node).labels()));
        for (Condition condition : pattern.conditions()) {
            if (condition instanceof Condition.Anchor anchor) {
                alone[anchor.node()] = Math.min(alone[anchor.node()], anchorSizes.get(anchor.argument()));
            }
        }
        for (Edge edge : pattern.edges()) {
            for (int end : Bits.of(edge.ends())) {
                alone[end] = Math.min(alone[end], (double) statistics.size(Relation.of(edge, end)));
            }
        }
        if (Arrays.stream(alone).anyMatch(size -> size == 0)) {
            return 0;
        }
        double[][] cost = new double[nodes][nodes];
        for (int node = 0; node < nodes; node++) {
            double own = alone[node];
            Arrays.setAll(cost[node], other -> Math.log(own * alone[other]));
        }
        for (Edge edge : pattern.edges()) {
            if (!edge.isLoop()) {
                double log = Math.log((double) statistics.size(Relation.of(edge, edge.source())));
                cost[edge.source()][edge.target()] = Math.min(cost[edge.source()][edge.target()], log);
                cost[edge.target()][edge.source()] = cost[edge.source()][edge.target()];
            }
        }
        return Math.exp(cheapestAssignment(cost) / 2);
    }

    /** Adds one row at a time along a shortest augmenting path. The extra column holds the row being added. */
    private static double cheapestAssignment(double[][] cost) {
        int size = cost.length;
        double[] rowPotential = new double[size];
        double[] columnPotential = new double[size + 1];
        int[] rowOf = new int[size + 1];
        Arrays.fill(rowOf, -1);
        for (int added = 0; added < size; added++) {
            double[] slack = new double[size + 1];
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            int[] before = new int[size + 1];
            boolean[] reached = new boolean[size + 1];
            int column = size;
            rowOf[column] = added;
            while (rowOf[column] >= 0) {
                reached[column] = true;
                int row = rowOf[column];
                int nearest = -1;
                for (int other = 0; other < size; other++) {
                    double reduced = cost[row][other] - rowPotential[row] - columnPotential[other];
                    if (!reached[other] && reduced < slack[other]) {
                        slack[other] = reduced;
                        before[other] = column;
                    }
                    nearest = !reached[other] && (nearest < 0 || slack[other] < slack[nearest]) ? other : nearest;
                }
                double step = slack[nearest];
                for (int other = 0; other <= size; other++) {
                    if (reached[other]) {
                        rowPotential[rowOf[other]] += step;
                        columnPotential[other] -= step;
                    } else {
                        slack[other] -= step;
                    }
                }
                column = nearest;
            }
            for (; column != size; column = before[column]) {
                rowOf[column] = rowOf[before[column]];
            }
        }
        return -columnPotential[size];
    }
}
