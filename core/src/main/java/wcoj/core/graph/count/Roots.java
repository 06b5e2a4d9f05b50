package wcoj.core.graph.count;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.cache.Adjacency;
import wcoj.core.graph.cache.NodeBits;
import wcoj.core.graph.join.Inputs;
import wcoj.core.graph.plan.Bits;
import wcoj.core.graph.plan.Source;
import wcoj.core.graph.plan.Sum;

/** The nodes that a sum's first variable may take: those of its domain with each kind of edge that it needs. */
final class Roots {
    private final Adjacency[] withNeighbours;
    private final Adjacency[] withLoops;

    /** Most nodes have few edges, and so no neighbour that comes after them. */
    private final Adjacency[] withLaterNeighbours;

    private final @Nullable NodeBits domain;

    /** {@code domain} is null if it is all nodes. */
    Roots(Sum root, @Nullable NodeBits domain, Inputs inputs) {
        List<Source> lists = new ArrayList<>();
        List<Source> later = new ArrayList<>();
        root.forEach(sum -> sum.sources().stream()
                .filter(source -> source.from() == root.variable())
                .forEach(source -> {
                    lists.add(source);
                    if (Bits.has(sum.after(), root.variable())) {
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

    private static Adjacency[] adjacencies(List<Source> sources, Inputs inputs) {
        return sources.stream()
                .map(source -> inputs.adjacency(source.view()))
                .distinct()
                .toArray(Adjacency[]::new);
    }

    /** One word of the set. */
    long word(int word) {
        long roots = domain == null ? -1L : domain.word(word);
        for (Adjacency adjacency : withNeighbours) {
            roots &= adjacency.sources(word);
        }
        for (Adjacency adjacency : withLoops) {
            roots &= adjacency.loops(word);
        }
        for (Adjacency adjacency : withLaterNeighbours) {
            roots = adjacency.withLaterNeighbour(word, roots);
        }
        return roots;
    }
}
