package wcoj.core.structure.layout;

import static wcoj.core.structure.trie.SortedKeys.END;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;

/**
 * The multichain hash table (Schmidt, 2019, section 3.2.1). The tuples stay in the order in which they came. The first
 * with each prefix stands for that node of the trie: one hash table for each level finds it, and a chain through the
 * rows links it to its siblings. Nothing is sorted, and every operation takes O(1) and a cache miss or two. Takes 12
 * bytes a value, and 8 to 16 a node.
 */
public final class MultichainTrie implements Trie {
    private static final int NONE = -1;

    private final int arity;

    /** These three have an entry for each row and level: its key, its next sibling, and the length of its chain. */
    private final int[] values;

    private final int[] siblings;
    private final int[] lengths;

    /** For each level, open addressing with linear probing. A slot holds a row plus one, and half are empty. */
    private final int[][] tables;

    private int size;

    public MultichainTrie(Tuples tuples) {
        arity = tuples.arity();
        values = new int[Math.multiplyExact(arity, tuples.size())];
        siblings = new int[values.length];
        lengths = new int[values.length];
        tables = new int[arity][2];
        int[] nodes = new int[arity];
        int[] tuple = new int[arity];
        for (int row = 0; row < tuples.size(); row++) {
            tuples.read(row, tuple);
            insert(tuple, nodes);
        }
    }

    private void insert(int[] tuple, int[] nodes) {
        System.arraycopy(tuple, 0, values, size * arity, arity);
        int parent = 0;
        int hash = 0;
        for (int level = 0; level < arity; level++) {
            hash = hash(hash, tuple[level]);
            int slot = slot(level, hash, parent, tuple[level]);
            if (tables[level][slot] == 0) {
                tables[level][slot] = size + 1;
                link(level, parent);
                parent = size;
                if (++nodes[level] > tables[level].length / 2) {
                    grow(level);
                }
            } else {
                parent = tables[level][slot] - 1;
            }
        }
        size = nodes[arity - 1];
    }

    /** A node's row is also that of its first child, and so heads the chain of its children. */
    private void link(int level, int head) {
        siblings[size * arity + level] = head == size ? NONE : siblings[head * arity + level];
        if (head != size) {
            siblings[head * arity + level] = size;
        }
        lengths[head * arity + level]++;
    }

    private void grow(int level) {
        int[] old = tables[level];
        int[] table = new int[2 * old.length];
        for (int entry : old) {
            if (entry != 0) {
                int slot = 0;
                for (int column = 0; column <= level; column++) {
                    slot = hash(slot, values[(entry - 1) * arity + column]);
                }
                while (table[slot & (table.length - 1)] != 0) {
                    slot++;
                }
                table[slot & (table.length - 1)] = entry;
            }
        }
        tables[level] = table;
    }

    private static int hash(int ofPrefix, int key) {
        return HashCommon.murmurHash3(ofPrefix + key + 1);
    }

    /** The slot that holds a parent's child, or the empty one where it belongs. */
    private int slot(int level, int hash, int parent, int key) {
        int[] table = tables[level];
        int slot = hash & (table.length - 1);
        while (table[slot] != 0 && !isChild(table[slot] - 1, level, parent, key)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private boolean isChild(int row, int level, int parent, int key) {
        boolean same = values[row * arity + level] == key;
        for (int column = 0; column < level && same; column++) {
            same = values[row * arity + column] == values[parent * arity + column];
        }
        return same;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long bytes() {
        return Footprint.object(24)
                + Footprint.array(arity, Footprint.REFERENCE)
                + 3 * Footprint.array(values.length, Integer.BYTES)
                + Arrays.stream(tables)
                        .mapToLong(table -> Footprint.array(table.length, Integer.BYTES))
                        .sum();
    }

    @Override
    public Level[] cursor() {
        Chain[] levels = new Chain[arity];
        for (int level = 0; level < arity; level++) {
            levels[level] = new Chain(level, level == 0 ? null : levels[level - 1]);
        }
        return levels;
    }

    private final class Chain implements Level {
        private final int level;
        private final @Nullable Chain above;
        private int head;
        private int hashAbove;
        private int row;
        private int following;

        Chain(int level, @Nullable Chain above) {
            this.level = level;
            this.above = above;
        }

        @Override
        public void open() {
            if (above != null) {
                head = above.row;
                hashAbove = hash(above.hashAbove, values[head * arity + level - 1]);
            }
            following = size == 0 ? NONE : head;
        }

        @Override
        public int next() {
            if (following == NONE) {
                return END;
            }
            row = following;
            following = siblings[row * arity + level];
            return values[row * arity + level];
        }

        @Override
        public boolean jump(int key) {
            row = tables[level][slot(level, hash(hashAbove, key), head, key)] - 1;
            return row != NONE;
        }

        @Override
        public int size() {
            return size == 0 ? 0 : lengths[head * arity + level];
        }
    }
}
