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

    public static double of(Pattern pattern, Statistics statistics) {
        QueryBlock block = QueryBlock.of(pattern);
        return of(block, block.allNodes(), statistics);
    }

    /**
     * An estimate of the rows of some variables, cut down to what the sizes allow. Parallel edges give several rows for
     * one binding of the nodes, so they raise the limit.
     */
    static double cap(double rows, QueryBlock block, int variables, Statistics statistics) {
        double bound = of(block, variables, statistics);
        for (Edge edge : block.edges()) {
            if (bound < rows && VariableSet.within(edge.ends(), variables)) {
                bound *= statistics.multiplicity(Relation.of(edge, edge.source()));
            }
        }
        return Math.min(rows, bound);
    }

    private static double of(QueryBlock block, int variables, Statistics statistics) {
        int nodes = block.nodes().size();
        List<Edge> edges = block.edges().stream()
                .filter(edge -> VariableSet.within(edge.ends(), variables))
                .toList();
        double[] alone = new double[nodes];
        Arrays.setAll(alone, node -> VariableSet.has(variables, node) ? candidates(block, node, statistics) : 1);
        for (Edge edge : edges) {
            for (int end : VariableSet.of(edge.ends())) {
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
        for (Edge edge : edges) {
            coverPairs(cost, edge.ends(), (double) statistics.size(Relation.of(edge, edge.source())));
        }
        for (Condition table : statistics.inputs().tables()) {
            coverPairs(
                    cost,
                    table.variables().nodes() & variables,
                    statistics.inputs().tuples(table, variables));
        }
        return Math.exp(cheapestAssignment(cost) / 2);
    }

    private static int candidates(QueryBlock block, int node, Statistics statistics) {
        NodeSample brought = statistics.inputs().nodesOf(node);
        int labelled = statistics.nodes(block.nodes().get(node).labels());
        return brought == null ? labelled : Math.min(labelled, brought.distinct());
    }

    /** Notes that a relation of this size holds every two of the variables. */
    private static void coverPairs(double[][] cost, int variables, double size) {
        for (int first : VariableSet.of(variables)) {
            for (int second : VariableSet.of(variables & ~(1 << first))) {
                cost[first][second] = Math.min(cost[first][second], Math.log(size));
            }
        }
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
