package wcoj.core.structure.layout;

import java.util.Arrays;
import wcoj.core.store.index.TupleTree;

/**
 * The differential index's B-tree as a trie (Schmidt, 2019, section 3.1.4). An insert, a delete and a seek take
 * O(log n), and a seek within one leaf O(1).
 */
public final class BTreeTrie implements MutableTrie {
    private final TupleTree tree;

    private BTreeTrie(TupleTree tree) {
        this.tree = tree;
    }

    /** Sorts the tuples first, which fills the leaves. */
    public static BTreeTrie of(Tuples tuples) {
        TupleTree tree = new TupleTree(tuples.distinct().arity());
        int[] tuple = new int[tuples.arity()];
        for (int row = 0; row < tuples.size(); row++) {
            tuples.read(row, tuple);
            tree.add(tuple);
        }
        return new BTreeTrie(tree);
    }

    @Override
    public int size() {
        return tree.size();
    }

    @Override
    public long bytes() {
        return tree.bytes();
    }

    @Override
    public Level[] cursor() {
        Column[] levels = new Column[tree.arity()];
        Arrays.setAll(levels, column -> new Column(levels, column));
        return levels;
    }

    @Override
    public Editor edit() {
        TupleTree next = tree.fork();
        return new Editor() {
            @Override
            public boolean add(int[] tuple) {
                boolean absent = !next.contains(tuple);
                if (absent) {
                    next.add(tuple);
                }
                return absent;
            }

            @Override
            public boolean remove(int[] tuple) {
                boolean present = next.contains(tuple);
                if (present) {
                    next.remove(tuple);
                }
                return present;
            }

            @Override
            public MutableTrie finish() {
                return new BTreeTrie(next);
            }
        };
    }

    private final class Column extends SortedLevel {
        private final Column[] levels;
        private final int column;
        private final int[] prefix;
        private final TupleTree.Finger finger = tree.finger();

        Column(Column[] levels, int column) {
            this.levels = levels;
            this.column = column;
            prefix = new int[column + 1];
        }

        @Override
        void enter() {
            for (int above = 0; above < column; above++) {
                prefix[above] = levels[above].key();
            }
        }

        @Override
        int find(int atLeast, boolean onward) {
            prefix[column] = atLeast;
            boolean found = finger.moveTo(prefix, prefix.length);
            for (int above = 0; above < column && found; above++) {
                found = finger.get(above) == prefix[above];
            }
            return found ? finger.get(column) : END;
        }

        @Override
        public int size() {
            prefix[column] = END;
            int end = tree.rank(prefix);
            prefix[column] = 0;
            return end - tree.rank(prefix);
        }
    }
}
