package wcoj.core.graph.engine;

import java.util.Arrays;
import wcoj.core.graph.intersect.Frame;

/** Weighted rows of host ids, one after another in one array. */
final class RowBatch {
    final int width;
    int[] values;
    long[] weights;
    int size;

    RowBatch(int width, int capacity) {
        this.width = width;
        values = new int[Math.multiplyExact(width, capacity)];
        weights = new long[capacity];
    }

    static long bytes(int width, int capacity) {
        return (long) capacity * ((long) Integer.BYTES * width + Long.BYTES);
    }

    boolean isFull() {
        return size == weights.length;
    }

    void add(Frame frame, RowSchema schema, long weight) {
        schema.write(frame.hostNodes, frame.edges, values, size * width);
        weights[size++] = weight;
    }

    void add(int[] row, int offset, long weight) {
        System.arraycopy(row, offset, values, size * width, width);
        weights[size++] = weight;
    }

    void grow(int capacity) {
        values = Arrays.copyOf(values, Math.multiplyExact(width, capacity));
        weights = Arrays.copyOf(weights, capacity);
    }
}
