package wcoj.core.graph.count;

import wcoj.core.graph.intersect.Run;
import wcoj.core.graph.intersect.Saturating;

/** Sums a product of {@link Column}s a block of nodes at a time. A node whose product is 0 sees no further column. */
final class Columns {
    private final Column[] columns;
    private final int[] nodes = new int[Column.MAX_NODES];
    private final long[] products = new long[Column.MAX_NODES];
    private final long[] values = new long[Column.MAX_NODES];

    /** There must be at least one. */
    Columns(Column[] columns) {
        this.columns = columns;
    }

    /** The candidates must have no weights. */
    long over(Run candidates) {
        long total = 0;
        for (int start = candidates.from; start < candidates.to; start += Column.MAX_NODES) {
            total = Saturating.add(
                    total, block(candidates.nodes, start, Math.min(Column.MAX_NODES, candidates.to - start)));
        }
        return total;
    }

    private long block(int[] all, int start, int size) {
        long total = columns[0].values(all, start, size, products);
        if (columns.length == 1 || total == 0) {
            return total;
        }
        int count = dropZeros(all, start, size);
        for (int column = 1; column < columns.length && count > 0; column++) {
            columns[column].values(nodes, 0, count, values);
            total = 0;
            for (int i = 0; i < count; i++) {
                products[i] = Saturating.multiply(products[i], values[i]);
                total = Saturating.add(total, products[i]);
            }
            count = column + 1 < columns.length ? dropZeros(nodes, 0, count) : 0;
        }
        return total;
    }

    /** Returns how many nodes are left. */
    private int dropZeros(int[] from, int start, int count) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            long product = products[i];
            nodes[left] = from[start + i];
            products[left] = product;
            left += (int) (-product >>> 63);
        }
        return left;
    }
}
