package wcoj.core.graph.path;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.memory.Footprint;

/**
 * What a search has worked out about each node, for all its threads. Pages of {@value #PAGE_NODES} nodes are made on
 * demand, so an empty table takes an eighth of a bit per node.
 */
final class NodeTable<T> {
    private static final int PAGE_SHIFT = 8;
    private static final int PAGE_NODES = 1 << PAGE_SHIFT;

    private final AtomicReferenceArray<@Nullable AtomicReferenceArray<@Nullable T>> pages;

    NodeTable(int nodeLimit) {
        pages = new AtomicReferenceArray<>((nodeLimit >>> PAGE_SHIFT) + 1);
    }

    @Nullable
    T get(int node) {
        AtomicReferenceArray<@Nullable T> page = pages.get(node >>> PAGE_SHIFT);
        return page == null ? null : page.get(node & (PAGE_NODES - 1));
    }

    /** Threads that race put equal values, so it does no harm that one may be lost. */
    void put(int node, T value, Meter meter) {
        AtomicReferenceArray<@Nullable T> page = pages.get(node >>> PAGE_SHIFT);
        if (page == null) {
            meter.charge(Footprint.array(PAGE_NODES, Footprint.REFERENCE));
            page = new AtomicReferenceArray<>(PAGE_NODES);
            pages.set(node >>> PAGE_SHIFT, page);
        }
        page.lazySet(node & (PAGE_NODES - 1), value);
    }
}
