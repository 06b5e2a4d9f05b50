package wcoj.core.structure.layout;

import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.structure.trie.SortedInts;

/**
 * The hybrid hash table (Schmidt, 2019, section 3.2.2): the inner levels are hashed, with siblings side by side, and
 * only each node's leaves are sorted. A single column is hashed. Takes 4 bytes a leaf and about 36 an inner node.
 */
public final class HybridTrie implements Trie {
    private final Table[] tables;

    /** The leaves of each node of the last table. Empty for a single column. */
    private final Groups leaves;

    private final boolean hasLeaves;

    public HybridTrie(Tuples tuples) {
        hasLeaves = tuples.arity() > 1;
        tables = new Table[Math.max(1, tuples.arity() - 1)];
        int[] nodes = new int[tuples.size()];
        int above = 1;
        for (int level = 0; level < tables.length; level++) {
            tables[level] = new Table(tuples.column(level), nodes, above);
            above = tables[level].keys.length;
        }
        int[] last = tuples.column(tuples.arity() - 1);
        leaves = hasLeaves ? new Groups(nodes, above, last) : new Groups(new int[0], 0, last);
        leaves.sortEach();
    }

    @Override
    public int size() {
        return hasLeaves ? leaves.members.length : tables[0].keys.length;
    }

    @Override
    public long bytes() {
        return Footprint.object(12)
                + Footprint.array(tables.length, Footprint.REFERENCE)
                + Arrays.stream(tables).mapToLong(Table::bytes).sum()
                + leaves.bytes();
    }

    @Override
    public Level[] cursor() {
        Level[] levels = new Level[tables.length + (hasLeaves ? 1 : 0)];
        Hashed above = new Hashed(tables[0], null);
        levels[0] = above;
        for (int level = 1; level < tables.length; level++) {
            above = new Hashed(tables[level], above);
            levels[level] = above;
        }
        if (hasLeaves) {
            levels[tables.length] = new Leaves(above);
        }
        return levels;
    }

    /** Values grouped by their parents, in one counting sort. */
    private static final class Groups {
        final int[] starts;
        int[] members;

        Groups(int[] parents, int parentCount, int[] values) {
            starts = new int[parentCount + 1];
            members = new int[parents.length];
            for (int parent : parents) {
                starts[parent]++;
            }
            for (int parent = 0; parent < parentCount; parent++) {
                starts[parent + 1] += starts[parent];
            }
            for (int i = parents.length - 1; i >= 0; i--) {
                members[--starts[parents[i]]] = values[i];
            }
        }

        /** Also drops repeats. */
        void sortEach() {
            int kept = 0;
            for (int parent = 0; parent + 1 < starts.length; parent++) {
                int from = starts[parent];
                Arrays.sort(members, from, starts[parent + 1]);
                starts[parent] = kept;
                for (int at = from; at < starts[parent + 1]; at++) {
                    if (at == from || members[at] != members[kept - 1]) {
                        members[kept++] = members[at];
                    }
                }
            }
            starts[starts.length - 1] = kept;
            members = kept == members.length ? members : Arrays.copyOf(members, kept);
        }

        long bytes() {
            return Footprint.object(8)
                    + Footprint.array(starts.length, Integer.BYTES)
                    + Footprint.array(members.length, Integer.BYTES);
        }
    }

    /** One hashed level. Its nodes are numbered as they first appear. */
    private static final class Table {
        final Long2IntOpenHashMap nodes = new Long2IntOpenHashMap();
        final int[] keys;
        final Groups siblings;

        /** Moves each tuple's entry in {@code path} from its node on the level above to its node on this one. */
        Table(int[] column, int[] path, int parentCount) {
            IntArrayList parents = new IntArrayList();
            IntArrayList found = new IntArrayList();
            nodes.defaultReturnValue(-1);
            for (int row = 0; row < path.length; row++) {
                int node = nodes.putIfAbsent(entry(path[row], column[row]), found.size());
                if (node < 0) {
                    node = found.size();
                    parents.add(path[row]);
                    found.add(column[row]);
                }
                path[row] = node;
            }
            keys = found.toIntArray();
            int[] numbers = new int[keys.length];
            Arrays.setAll(numbers, node -> node);
            siblings = new Groups(parents.toIntArray(), parentCount, numbers);
        }

        static long entry(int parent, int key) {
            return (long) parent << Integer.SIZE | key;
        }

        long bytes() {
            int slots =
                    HashCommon.arraySize(Math.max(keys.length, Hash.DEFAULT_INITIAL_SIZE), Hash.DEFAULT_LOAD_FACTOR);
            return Footprint.object(72)
                    + Footprint.array(slots, Long.BYTES + Integer.BYTES)
                    + Footprint.array(keys.length, Integer.BYTES)
                    + siblings.bytes();
        }
    }

    private static final class Hashed implements Level {
        private final Table table;
        private final @Nullable Hashed above;
        private int parent;
        private int at;
        private int node;

        Hashed(Table table, @Nullable Hashed above) {
            this.table = table;
            this.above = above;
        }

        @Override
        public void open() {
            parent = above == null ? 0 : above.node;
            at = table.siblings.starts[parent];
        }

        @Override
        public int next() {
            if (at == table.siblings.starts[parent + 1]) {
                return END;
            }
            node = table.siblings.members[at++];
            return table.keys[node];
        }

        @Override
        public boolean jump(int key) {
            node = table.nodes.get(Table.entry(parent, key));
            return node >= 0;
        }

        @Override
        public int size() {
            return table.siblings.starts[parent + 1] - table.siblings.starts[parent];
        }
    }

    /** The sorted level. */
    public final class Leaves extends SortedLevel {
        private final Hashed above;
        private final int[] keys = leaves.members;
        private int from;
        private int to;
        private int at;

        private Leaves(Hashed above) {
            this.above = above;
        }

        /** The number, below the trie's size, of the tuple at which it stands. */
        public int position() {
            return at;
        }

        @Override
        void enter() {
            from = leaves.starts[above.node];
            to = leaves.starts[above.node + 1];
            at = from - 1;
        }

        @Override
        int find(int atLeast, boolean onward) {
            at = onward ? SortedInts.gallop(keys, at + 1, to, atLeast) : SortedInts.lowerBound(keys, from, at, atLeast);
            return at < to ? keys[at] : END;
        }

        @Override
        public int size() {
            return to - from;
        }
    }
}
