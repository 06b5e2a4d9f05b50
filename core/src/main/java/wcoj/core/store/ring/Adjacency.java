package wcoj.core.store.ring;

import wcoj.core.store.succinct.JointDescent;
import wcoj.core.store.succinct.Range;
import wcoj.core.store.succinct.WaveletMatrix;

/** The far ends of one node's edges of one type: a range of a Ring's column, found once for many leaps. */
public final class Adjacency {
    private final WaveletMatrix column;
    private final Range rows;

    Adjacency(WaveletMatrix column, Range rows) {
        this.column = column;
        this.rows = rows;
    }

    /** The number of edges. */
    public int size() {
        return rows.size();
    }

    /** The smallest far end that is at least the given node, or -1. */
    public int next(int atLeast) {
        return column.nextValue(rows.from(), rows.to(), atLeast);
    }

    /** Makes this one of the ranges of a descent. */
    public void join(JointDescent descent, int index) {
        descent.set(index, column, rows);
    }

    /** The number of edges with that far end. */
    public int count(int node) {
        return column.count(node, rows.from(), rows.to());
    }
}
