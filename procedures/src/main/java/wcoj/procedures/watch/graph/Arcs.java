package wcoj.procedures.watch.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One node's edges, as parallel arrays that are sorted by neighbour or by time. A long list starts unloaded: it then has
 * only its size, and asks the Ring about single neighbours until that has cost as much as decoding would.
 */
public final class Arcs {
    private static final int[] NONE = {};
    private static final int OVERHEAD_BYTES = 128;

    /** A look-up in the Ring costs about as much as decoding this many edges. */
    private static final int EDGES_PER_PROBE = 4;

    private final Adjacency owner;
    private final int node;
    private int[] neighbours = NONE;
    private int[] edges = NONE;
    private double @Nullable [] times;
    private int size;
    private boolean loaded;
    private int probes;

    /** The positions from {@code from} up to {@code to}. */
    public record Slice(Arcs arcs, int from, int to) {
        public int size() {
            return to - from;
        }
    }

    /** An empty list. */
    Arcs(Adjacency owner, int node) {
        this.owner = owner;
        this.node = node;
        loaded = true;
    }

    /** An unloaded list. */
    Arcs(Adjacency owner, int node, int size) {
        this.owner = owner;
        this.node = node;
        this.size = size;
    }

    public boolean isLoaded() {
        return loaded;
    }

    public int neighbour(int position) {
        return neighbours[position];
    }

    public int edge(int position) {
        return edges[position];
    }

    public Slice all() {
        return new Slice(this, 0, size);
    }

    /** The parallel edges to a neighbour, in a list that is sorted by neighbour. The slice's list is loaded. */
    public Slice to(int neighbour) {
        if (!isWorthLoading()) {
            return owner.between(node, neighbour).all();
        }
        int from = firstFrom(neighbour, 0, size);
        return new Slice(this, from, from < size && neighbours[from] == neighbour ? endOfRun(from) : from);
    }

    /** The position after the last edge that is parallel to this one, in a list that is sorted by neighbour. */
    public int endOfRun(int position) {
        return gallop(neighbours[position] + 1, position + 1);
    }

    /** For a list that is sorted by neighbour. */
    public Probe probe() {
        return new Probe();
    }

    /** Looks for neighbours. If they come in ascending order, all look-ups together cost no more than a merge. */
    public final class Probe {
        private int position;

        public boolean reaches(int neighbour) {
            if (!loaded) {
                return to(neighbour).size() > 0;
            }
            boolean isBehind = position > 0 && neighbours[position - 1] >= neighbour;
            position = isBehind ? firstFrom(neighbour, 0, position) : gallop(neighbour, position);
            return position < size && neighbours[position] == neighbour;
        }
    }

    /** At least the edges with these times, inclusive, in a list that is sorted by time. All, if it stays unloaded. */
    public Slice during(double earliest, double latest) {
        if (!isWorthLoading()) {
            return all();
        }
        double[] sorted = Objects.requireNonNull(times);
        // Payments mostly come in time order, and then nothing is later than the new one.
        if (size == 0 || sorted[size - 1] < earliest) {
            return new Slice(this, 0, 0);
        }
        int from = firstAfter(sorted, Math.nextDown(earliest), 0);
        return new Slice(this, earliest == Double.NEGATIVE_INFINITY ? 0 : from, firstAfter(sorted, latest, from));
    }

    private boolean isWorthLoading() {
        if (!loaded && ++probes > size / EDGES_PER_PROBE) {
            load();
        }
        return loaded;
    }

    public void load() {
        neighbours = new int[size];
        edges = new int[size];
        size = 0;
        loaded = true;
        owner.decode(node, this);
    }

    /** Ignores the order, until {@link #sort}. */
    void append(int neighbour, int edge) {
        insertAt(size, neighbour, edge);
    }

    /** By time if there are times, with NaN last, and else by neighbour. */
    void sort(@Nullable LiveColumn order) {
        double[] keys = new double[edges.length];
        for (int i = 0; i < size; i++) {
            keys[i] = order == null ? neighbours[i] : order.time(edges[i]);
        }
        it.unimi.dsi.fastutil.Arrays.quickSort(0, size, (i, j) -> Double.compare(keys[i], keys[j]), (i, j) -> {
            DoubleArrays.swap(keys, i, j);
            IntArrays.swap(neighbours, i, j);
            IntArrays.swap(edges, i, j);
        });
        times = order == null ? null : keys;
    }

    /** Keeps the order. Takes time in proportion to the edges that come later. */
    void insert(int neighbour, int edge, double time) {
        if (!loaded) {
            size++;
        } else if (times == null) {
            insertAt(firstFrom(neighbour + 1, 0, size), neighbour, edge);
        } else {
            int position = Double.isNaN(time) ? size : firstAfter(times, time, 0);
            times = DoubleArrays.grow(times, size + 1);
            System.arraycopy(times, position, times, position + 1, size - position);
            times[position] = time;
            insertAt(position, neighbour, edge);
        }
    }

    private void insertAt(int position, int neighbour, int edge) {
        neighbours = IntArrays.grow(neighbours, size + 1);
        edges = IntArrays.grow(edges, size + 1);
        System.arraycopy(neighbours, position, neighbours, position + 1, size - position);
        System.arraycopy(edges, position, edges, position + 1, size - position);
        neighbours[position] = neighbour;
        edges[position] = edge;
        size++;
    }

    /** The list must have the edge. */
    void remove(int edge) {
        size--;
        if (loaded) {
            int position = 0;
            while (edges[position] != edge) {
                position++;
            }
            System.arraycopy(neighbours, position + 1, neighbours, position, size - position);
            System.arraycopy(edges, position + 1, edges, position, size - position);
            if (times != null) {
                System.arraycopy(times, position + 1, times, position, size - position);
            }
        }
    }

    long bytes() {
        return OVERHEAD_BYTES + 2L * Integer.BYTES * edges.length + (times == null ? 0L : 8L * times.length);
    }

    /** Like {@link #firstFrom}, in time that grows with the distance from {@code from} and not with the size. */
    private int gallop(int neighbour, int from) {
        int low = from;
        int high = from;
        for (int stride = 1; high < size && neighbours[high] < neighbour; stride *= 2) {
            low = high + 1;
            high += Math.min(stride, size - high);
        }
        return firstFrom(neighbour, low, high);
    }

    /** The first position in a range whose neighbour is at least this one, or else the range's end. */
    private int firstFrom(int neighbour, int from, int to) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (neighbours[middle] < neighbour) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int firstAfter(double[] sorted, double time, int from) {
        int low = from;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
