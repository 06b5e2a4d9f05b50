package wcoj.core.store.ring;

import static wcoj.core.store.ring.Attribute.SOURCE;
import static wcoj.core.store.ring.Attribute.TARGET;
import static wcoj.core.store.ring.Attribute.TYPE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import wcoj.core.store.succinct.SortedColumn;
import wcoj.core.store.succinct.TreeShape;
import wcoj.core.store.succinct.WaveletMatrix;

/** Edges in four plain columns, in any order, on their way into a Ring. */
@SuppressWarnings("EnumOrdinal") // The Ring indexes its columns by attribute.
public final class EdgeTable {
    public static final int ROW_BYTES = 4 * Integer.BYTES;

    /** What {@link #toRing} needs for each row, beside the table and the Ring. */
    public static final int SCRATCH_BYTES = Integer.BYTES;

    private int[] ids;
    private int[] sources;
    private int[] types;
    private int[] targets;
    private int size;

    public EdgeTable(int capacity) {
        this(new int[capacity], new int[capacity], new int[capacity], new int[capacity], 0);
    }

    EdgeTable(int[] ids, int[] sources, int[] types, int[] targets, int size) {
        this.ids = ids;
        this.sources = sources;
        this.types = types;
        this.targets = targets;
        this.size = size;
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return ids.length;
    }

    /** Copies one column at a time, so that only one exists twice. */
    public void resize(int capacity) {
        ids = Arrays.copyOf(ids, capacity);
        sources = Arrays.copyOf(sources, capacity);
        types = Arrays.copyOf(types, capacity);
        targets = Arrays.copyOf(targets, capacity);
    }

    /** The table must have capacity left. */
    public void add(int id, int source, int type, int target) {
        ids[size] = id;
        sources[size] = source;
        types[size] = type;
        targets[size++] = target;
    }

    public void removeIds(IntPredicate gone) {
        int end = size;
        size = 0;
        for (int i = 0; i < end; i++) {
            if (!gone.test(ids[i])) {
                add(ids[i], sources[i], types[i], targets[i]);
            }
        }
    }

    /**
     * Builds a Ring in O(n log σ), and uses up this table. Each of the Ring's orders is a stable sort away from the
     * last.
     *
     * @param check runs between passes over the table, and cancels by throwing
     * @throws IllegalArgumentException if two edges have one id
     */
    public Ring toRing(TreeShape shape, Runnable check) {
        int[] scratch = new int[size];
        RadixSort.sort(size, scratch, targets, sources, types, ids);
        check.run();
        RadixSort.sort(size, scratch, sources, targets, types, ids);
        check.run();
        RadixSort.sort(size, scratch, types, sources, targets, ids);
        WaveletMatrix idColumn = WaveletMatrix.build(ids, size, scratch, shape, check);
        requireDistinctIds();

        SortedColumn[] heads = new SortedColumn[3];
        WaveletMatrix[] tails = new WaveletMatrix[3];
        int[] spare = ids;
        heads[TYPE.ordinal()] = SortedColumn.build(types, size, shape);
        System.arraycopy(targets, 0, spare, 0, size);
        tails[TARGET.ordinal()] = WaveletMatrix.build(spare, size, scratch, shape, check);

        RadixSort.sort(size, scratch, targets, sources, types);
        heads[TARGET.ordinal()] = SortedColumn.build(targets, size, shape);
        System.arraycopy(sources, 0, spare, 0, size);
        tails[SOURCE.ordinal()] = WaveletMatrix.build(spare, size, scratch, shape, check);

        RadixSort.sort(size, scratch, sources, types);
        heads[SOURCE.ordinal()] = SortedColumn.build(sources, size, shape);
        tails[TYPE.ordinal()] = WaveletMatrix.build(types, size, scratch, shape, check);

        size = 0;
        resize(0);
        return new Ring(heads, tails, idColumn);
    }

    /** Building their wavelet matrix has put equal ids side by side. */
    private void requireDistinctIds() {
        for (int i = 1; i < size; i++) {
            if (ids[i - 1] == ids[i]) {
                throw new IllegalArgumentException("Two edges have the id " + ids[i]);
            }
        }
    }
}
