package wcoj.core.structure.trie;

import java.util.Map;
import wcoj.core.pattern.Relation;

/** Tries with some relations in layouts of their own. The base has the others, the labels and the numbers of nodes. */
public record OverlaidTries(Tries base, Map<Relation, EdgeTrie> relations, int seekCost) implements Tries {
    @Override
    public int nodeLimit() {
        return base.nodeLimit();
    }

    @Override
    public int toHost(int node) {
        return base.toHost(node);
    }

    @Override
    public int fromHost(int hostId) {
        return base.fromHost(hostId);
    }

    @Override
    public NodeFilter nodes() {
        return base.nodes();
    }

    @Override
    public NodeFilter label(int label) {
        return base.label(label);
    }

    @Override
    public SortedKeys sources(Relation relation) {
        EdgeTrie own = relations.get(relation);
        return own == null ? base.sources(relation) : own.sources();
    }

    @Override
    public TrieCursor cursor(Relation relation) {
        EdgeTrie own = relations.get(relation);
        return own == null ? base.cursor(relation) : own.cursor();
    }
}
