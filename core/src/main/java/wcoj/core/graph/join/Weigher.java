package wcoj.core.graph.join;

import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.plan.SearchPlan;
import wcoj.core.structure.rank.Ranking.Weight;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/** Finds the highest weights among the edges that one variable of a plan may take. Nodes are in the tries' numbers. */
final class Weigher {
    final SearchPlan.BindEdge edge;

    private final Inputs inputs;
    private final Tries tries;
    private final Meter meter;
    private final TrieCursor cursor;
    private final IntToDoubleFunction values;
    private final IntArrayList ids = new IntArrayList();

    /** The highest weight among the edges that leave each node, and among all. */
    static final class Maxima {
        final double[] leaving;
        double highest = Double.NEGATIVE_INFINITY;

        Maxima(int nodes) {
            leaving = nothing(nodes);
        }
    }

    /** The plan must list the edges of the weight's variable. */
    Weigher(SearchPlan plan, Weight weight, Inputs inputs, Meter meter) {
        this.inputs = inputs;
        tries = inputs.tries();
        this.meter = meter;
        edge = plan.stages().stream()
                .map(SearchPlan.Stage::operator)
                .filter(step -> step instanceof SearchPlan.BindEdge bind && bind.edge() == weight.variable())
                .map(SearchPlan.BindEdge.class::cast)
                .findAny()
                .orElseThrow();
        cursor = inputs.cursor(edge.view());
        values = weight.values();
    }

    /** An array of weights that are all −∞. */
    static double[] nothing(int size) {
        double[] weights = new double[size];
        Arrays.fill(weights, Double.NEGATIVE_INFINITY);
        return weights;
    }

    /** The highest weight among the parallel edges from one node to another, or −∞. */
    double between(int from, int to) {
        meter.add(tries.seekCost());
        ids.clear();
        cursor.open(from);
        cursor.edges(to, ids);
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ids.size(); i++) {
            highest = Math.max(highest, values.applyAsDouble(ids.getInt(i)));
        }
        return highest;
    }

    /** Reads every edge once. */
    Maxima maxima() {
        meter.charge((long) Double.BYTES * tries.nodeLimit());
        Maxima maxima = new Maxima(tries.nodeLimit());
        SortedKeys sources = inputs.sources(edge.view());
        for (int from = sources.seek(0); from != END; from = sources.seek(from + 1)) {
            cursor.open(from);
            for (int to = cursor.seek(0); to != END; to = cursor.seek(to + 1)) {
                maxima.leaving[from] = Math.max(maxima.leaving[from], between(from, to));
            }
            maxima.highest = Math.max(maxima.highest, maxima.leaving[from]);
        }
        return maxima;
    }
}
