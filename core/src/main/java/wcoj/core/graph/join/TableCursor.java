package wcoj.core.graph.join;

import java.util.List;
import wcoj.core.structure.layout.Tuples;
import wcoj.core.structure.trie.SortedInts;
import wcoj.core.structure.trie.SortedKeys;

/**
 * One column of a sorted input table, as a level of a trie: the nodes in the rows that agree with the variables of the
 * earlier columns. With the rows (1, 5), (1, 7), (2, 5) and the first variable at 1, those are 5 and 7. For one thread.
 */
final class TableCursor implements SortedKeys {
    private final Tuples rows;
    private final int[] given;
    private final int[] keys;

    /** The rows {@code [from, to)} agree with the given variables, and the last seek ended at {@code at}. */
    private int from;

    private int to;
    private int at;

    /** {@code given} has the variable of each earlier column. */
    TableCursor(Tuples rows, List<Integer> given) {
        this.rows = rows;
        this.given = given.stream().mapToInt(Integer::intValue).toArray();
        keys = rows.column(given.size());
    }

    /** Moves to the rows that agree with a binding, which is indexed by variable. */
    void open(int[] nodes) {
        from = 0;
        to = rows.size();
        for (int column = 0; column < given.length; column++) {
            int node = nodes[given[column]];
            from = SortedInts.lowerBound(rows.column(column), from, to, node);
            to = SortedInts.gallop(rows.column(column), from, to, node + 1);
        }
        at = from;
    }

    @Override
    public int seek(int atLeast) {
        at = SortedInts.seek(keys, from, to, at, atLeast);
        return at < to ? keys[at] : END;
    }
}
