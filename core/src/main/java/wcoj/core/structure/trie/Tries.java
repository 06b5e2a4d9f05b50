package wcoj.core.structure.trie;

import java.util.List;
import java.util.function.IntConsumer;
import wcoj.core.pattern.Relation;

/**
 * One snapshot of the graph as an engine sees it: a trie of two levels for each relation. An engine may number nodes
 * in its own way. Several threads may use it at once.
 */
public interface Tries {
    /** Greater than every node, in the engine's numbers and in the host's. */
    int nodeLimit();

    /** About the nanoseconds that a seek takes, which are the steps of a meter. */
    int seekCost();

    int toHost(int node);

    int fromHost(int hostId);

    /** Every node, whether it has edges or not. */
    NodeFilter nodes();

    NodeFilter label(int label);

    /** The first level: the nodes that have a neighbour. */
    SortedKeys sources(Relation relation);

    /** A new cursor on the second level. */
    TrieCursor cursor(Relation relation);

    /**
     * Sets whose intersection is that of some cursors of these tries, wherever they are opened. An engine that can
     * intersect its lists faster than a leapfrog does gives fewer.
     *
     * @param steps is told of the work beyond that of a seek
     */
    default List<? extends SortedKeys> meet(List<TrieCursor> cursors, IntConsumer steps) {
        return cursors;
    }
}
