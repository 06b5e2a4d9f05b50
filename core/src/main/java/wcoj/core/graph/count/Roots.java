package wcoj.core.graph.count;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.Source;
import wcoj.core.graph.plan.Sum;
import wcoj.core.graph.plan.VariableSet;

/** The nodes that a sum's first variable may take: those of its domain with each kind of edge that it needs. */
final class Roots {
    private final AdjacencyArray[] withNeighbours;
    private final AdjacencyArray[] withLoops;

    /** The lists in which the node needs a neighbour with a higher number. That rules out most nodes of low degree. */
    private final AdjacencyArray[] withLaterNeighbours;

    private final @Nullable NodeBits domain;

    /** {@code domain} is null if it is all nodes. */
    Roots(Sum root, @Nullable NodeBits domain, Inputs inputs) {
        List<Source> lists = new ArrayList<>();
        List<Source> later = new ArrayList<>();
        root.forEach(sum -> sum.sources().stream()
                .filter(source -> source.from() == root.variable())
                .forEach(source -> {
                    lists.add(source);
                    if (VariableSet.has(sum.after(), root.variable())) {
                        later.add(source);
                    }
                }));
        withLaterNeighbours = adjacencies(later, inputs);
        withNeighbours = adjacencies(lists, inputs);
        withLoops = adjacencies(root.loops(), inputs);
        this.domain = domain == null && withNeighbours.length + withLoops.length == 0
                ? inputs.arrays().nodes()
                : domain;
    }

    private static AdjacencyArray[] adjacencies(List<Source> sources, Inputs inputs) {
        return sources.stream()
                .map(source -> inputs.adjacency(source.view()))
                .distinct()
                .toArray(AdjacencyArray[]::new);
    }

    /** One word of the set. */
    long word(int word) {
        long roots = domain == null ? -1L : domain.word(word);
        for (AdjacencyArray adjacency : withNeighbours) {
            roots &= adjacency.sources(word);
        }
        for (AdjacencyArray adjacency : withLoops) {
            roots &= adjacency.loops(word);
        }
        for (AdjacencyArray adjacency : withLaterNeighbours) {
            roots = adjacency.withLaterNeighbour(word, roots);
        }
        return roots;
    }
}
