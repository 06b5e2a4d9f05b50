package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import wcoj.core.pattern.path.Path;

/**
 * A batch of paths, or of weighted ends, in the host's ids. A path is written as the steps in which it differs from its
 * producer's last one, so the n paths along a chain take O(n) in all. One thread fills a batch, and then one reads it.
 */
public final class Rows {
    /** A batch is full at this many numbers, however few rows those are. */
    private static final int MAX_VALUES = 1 << 13;

    /** What a full batch takes, unless one path alone is longer. */
    public static final long BYTES = 2L * Integer.BYTES * MAX_VALUES;

    private final IntArrayList values = new IntArrayList();
    private final Decoded decoded;
    private final int capacity;
    private int size;
    private int read;

    /** The last path that was read from the batches of one producer. */
    static final class Decoded implements Path {
        /** The first node, and then an edge and a node for each step. */
        private final IntArrayList steps = new IntArrayList();

        private final IntArrayList junctions = new IntArrayList();

        @Override
        public int length() {
            return steps.size() / 2;
        }

        @Override
        public int node(int position) {
            return steps.getInt(2 * position);
        }

        @Override
        public int edge(int position) {
            return steps.getInt(2 * position + 1);
        }

        @Override
        public int junction(int index) {
            return junctions.getInt(index);
        }
    }

    Rows(Decoded decoded, int capacity) {
        this.decoded = decoded;
        this.capacity = capacity;
    }

    public int size() {
        return size;
    }

    public boolean hasNext() {
        return read < values.size();
    }

    /** Valid until the next path is read from any batch. */
    public Path nextPath() {
        int[] all = values.elements();
        int kept = all[read++];
        int added = all[read++];
        int junctions = all[read++];
        decoded.steps.size(kept);
        decoded.steps.addElements(kept, all, read, added);
        decoded.junctions.clear();
        decoded.junctions.addElements(0, all, read + added, junctions);
        read += added + junctions;
        return decoded;
    }

    /** A row of ends is read as two numbers: the start in the high half and the end in the low, and then the weight. */
    public long nextLong() {
        read += 2;
        return Terminals.pair(values.getInt(read - 2), values.getInt(read - 1));
    }

    boolean isFull() {
        return size == capacity || values.size() >= MAX_VALUES;
    }

    /** @param shared how many steps are as in the producer's last path */
    void addPath(Path path, int shared, int[] junctions) {
        int kept = shared == 0 ? 0 : 2 * shared + 1;
        values.add(kept);
        values.add(2 * path.length() + 1 - kept);
        values.add(junctions.length);
        if (shared == 0) {
            values.add(path.node(0));
        }
        for (int step = shared; step < path.length(); step++) {
            values.add(path.edge(step));
            values.add(path.node(step + 1));
        }
        values.addElements(values.size(), junctions);
        size++;
    }

    void addEnds(int start, int end, long weight) {
        values.add(start);
        values.add(end);
        values.add(Terminals.first(weight));
        values.add(Terminals.second(weight));
        size++;
    }
}
