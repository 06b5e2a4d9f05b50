package wcoj.procedures.match;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wcoj.procedures.pattern.Expansion;
import wcoj.procedures.pattern.QueryGraph;

/** Puts together a match, with every id, that no join has made. */
public final class Assembler {
    /** Unbounded steps have any number of lengths. */
    private static final int MAX_EXPANSIONS = 256;

    private final QueryGraph graph;
    private final Map<List<Integer>, Expansion> expansions = new HashMap<>();

    public Assembler(QueryGraph graph) {
        this.graph = graph;
    }

    /**
     * The match that has these ids.
     *
     * @param inner the nodes inside the steps, in order
     * @param steps the relationships of each step
     */
    public Match match(int[] vertices, int[] inner, List<int[]> steps) {
        if (expansions.size() > MAX_EXPANSIONS) {
            expansions.clear();
        }
        Expansion expansion = expansions.computeIfAbsent(
                steps.stream().map(step -> step.length).toList(), lengths -> new Expansion(graph, lengths));
        int[] nodes = new int[expansion.nodeCount()];
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            nodes[expansion.nodeOf(vertex)] = vertices[vertex];
        }
        System.arraycopy(inner, 0, nodes, nodes.length - inner.length, inner.length);
        return new Match(
                expansion, nodes, steps.stream().flatMapToInt(Arrays::stream).toArray(), 1);
    }
}
