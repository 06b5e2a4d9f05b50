package wcoj.core.graph.count;

import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.intersect.SortedRun;

/**
 * Sums a product of {@link BatchFactor}s, a batch of nodes at a time. A node whose product is 0 is dropped before the
 * next factor.
 */
final class BatchProduct {
    private final BatchFactor[] factors;
    private final int[] nodes = new int[BatchFactor.MAX_NODES];
    private final long[] products = new long[BatchFactor.MAX_NODES];
    private final long[] values = new long[BatchFactor.MAX_NODES];

    /** There must be at least one. */
    BatchProduct(BatchFactor[] factors) {
        this.factors = factors;
    }

    /** The candidates must have no weights. */
    long over(SortedRun candidates) {
        long total = 0;
        for (int start = candidates.from; start < candidates.to; start += BatchFactor.MAX_NODES) {
            total = Saturating.add(
                    total, block(candidates.nodes, start, Math.min(BatchFactor.MAX_NODES, candidates.to - start)));
        }
        return total;
    }

    /** Writes the product for each of {@code count} nodes. */
    void values(int[] all, int from, int count, long[] into) {
        long total = factors[0].values(all, from, count, into);
        for (int factor = 1; factor < factors.length && total != 0; factor++) {
            total = factors[factor].values(all, from, count, values);
            for (int i = 0; i < count; i++) {
                into[i] = Saturating.multiply(into[i], values[i]);
            }
        }
    }

    private long block(int[] all, int start, int size) {
        long total = factors[0].values(all, start, size, products);
        if (factors.length == 1 || total == 0) {
            return total;
        }
        int count = dropZeros(all, start, size);
        for (int factor = 1; factor < factors.length && count > 0; factor++) {
            factors[factor].values(nodes, 0, count, values);
            total = 0;
            for (int i = 0; i < count; i++) {
                products[i] = Saturating.multiply(products[i], values[i]);
                total = Saturating.add(total, products[i]);
            }
            count = factor + 1 < factors.length ? dropZeros(nodes, 0, count) : 0;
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
