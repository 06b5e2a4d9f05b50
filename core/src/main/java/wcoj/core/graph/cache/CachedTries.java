package wcoj.core.graph.cache;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import wcoj.core.pattern.Relation;
import wcoj.core.structure.trie.SortedKeys;
import wcoj.core.structure.trie.TrieCursor;
import wcoj.core.structure.trie.Tries;

/** The arrays that one query asked the {@link TrieCache} for, all at the version of its snapshot. */
public final class CachedTries implements Tries {
    private final Numbering numbering;
    private final int nodeLimit;
    private final Map<Relation, AdjacencyArray> adjacencies;
    private final Map<Integer, NodeBits> labels;
    private final @Nullable NodeBits nodes;

    CachedTries(
            Numbering numbering,
            int nodeLimit,
            Map<Relation, AdjacencyArray> adjacencies,
            Map<Integer, NodeBits> labels,
            @Nullable NodeBits nodes) {
        this.numbering = numbering;
        this.nodeLimit = nodeLimit;
        this.adjacencies = adjacencies;
        this.labels = labels;
        this.nodes = nodes;
    }

    public AdjacencyArray adjacency(Relation relation) {
        return requireNonNull(adjacencies.get(relation), "The plan did not ask for this relation");
    }

    /** For a relation that the plan asked for, or whose reverse it did. */
    public boolean hasParallelEdges(Relation relation) {
        return adjacency(adjacencies.containsKey(relation) ? relation : relation.reversed())
                .hasParallelEdges();
    }

    @Override
    public int seekCost() {
        return 4;
    }

    @Override
    public int nodeLimit() {
        return nodeLimit;
    }

    @Override
    public int toHost(int node) {
        return numbering.toHost(node);
    }

    @Override
    public int fromHost(int hostId) {
        return numbering.fromHost(hostId);
    }

    @Override
    public NodeBits nodes() {
        return requireNonNull(nodes, "The plan did not ask for all nodes");
    }

    @Override
    public NodeBits label(int label) {
        return requireNonNull(labels.get(label), "The plan did not ask for this label");
    }

    @Override
    public SortedKeys sources(Relation relation) {
        return adjacency(relation).sources();
    }

    @Override
    public TrieCursor cursor(Relation relation) {
        return adjacency(relation).cursor();
    }
}
