package wcoj.core.structure.layout;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import wcoj.core.store.ring.RadixSort;

/** Tuples in plain columns, in any order and perhaps repeated, on their way into a {@link Trie}. */
public final class Tuples {
    private final int[][] columns;
    private int size;

    public Tuples(int arity, int capacity) {
        this(new int[arity][capacity], 0);
    }

    /** Takes over the columns. */
    public Tuples(int[][] columns, int size) {
        this.columns = columns;
        this.size = size;
    }

    int arity() {
        return columns.length;
    }

    public int size() {
        return size;
    }

    /** The array itself, of which the first {@link #size} values count. */
    public int[] column(int index) {
        return columns[index];
    }

    /** Values beyond the arity are ignored. */
    public void add(int... tuple) {
        for (int i = 0; i < columns.length; i++) {
            if (size == columns[i].length) {
                columns[i] = IntArrays.grow(columns[i], size + 1);
            }
            columns[i][size] = tuple[i];
        }
        size++;
    }

    public void clear() {
        size = 0;
    }

    /** A copy with these columns, in this order. */
    public Tuples select(int... order) {
        return new Tuples(
                Arrays.stream(order)
                        .mapToObj(column -> Arrays.copyOf(columns[column], size))
                        .toArray(int[][]::new),
                size);
    }

    /** Sorts in linear time. */
    public Tuples sort() {
        if (!isSorted()) {
            int[] scratch = new int[size];
            for (int i = columns.length - 1; i >= 0; i--) {
                int keys = i;
                int[][] others = IntStream.range(0, columns.length)
                        .filter(other -> other != keys)
                        .mapToObj(this::column)
                        .toArray(int[][]::new);
                RadixSort.sort(size, scratch, columns[keys], others);
            }
        }
        return this;
    }

    /** Sorts, and drops repeats. */
    Tuples distinct() {
        sort();
        int kept = 0;
        for (int row = 0; row < size; row++) {
            if (sharedWithPrevious(row) < columns.length) {
                for (int[] column : columns) {
                    column[kept] = column[row];
                }
                kept++;
            }
        }
        size = kept;
        return this;
    }

    /** In how many leading columns a row agrees with the one before it. It has new nodes on all other levels. */
    public int sharedWithPrevious(int row) {
        int shared = 0;
        while (row > 0 && shared < columns.length && columns[shared][row] == columns[shared][row - 1]) {
            shared++;
        }
        return shared;
    }

    void read(int row, int[] tuple) {
        for (int i = 0; i < columns.length; i++) {
            tuple[i] = columns[i][row];
        }
    }

    private boolean isSorted() {
        for (int row = 1; row < size; row++) {
            int shared = sharedWithPrevious(row);
            if (shared < columns.length && columns[shared][row] < columns[shared][row - 1]) {
                return false;
            }
        }
        return true;
    }
}
