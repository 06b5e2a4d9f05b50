package wcoj.core.graph.cache;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Makes an {@link AdjacencyArray} of some edges of another, with their ids, in time linear in the edges and nodes. */
public final class FilteredArrays {
    private final PageTable table;
    private final PageWriter writer = new PageWriter(true);
    private final LongConsumer memory;

    /** Decides for one edge, whose nodes are in the cache's numbers. */
    @FunctionalInterface
    public interface EdgeTest {
        boolean passes(int from, int to, int id);
    }

    private FilteredArrays(int nodeLimit, LongConsumer memory) {
        this.memory = memory;
        table = new PageTable(nodeLimit);
    }

    /**
     * The edges that pass a test; null if they are more than {@code atMost}.
     *
     * @param memory is told of the result's bytes as it grows
     */
    public static @Nullable AdjacencyArray filter(
            AdjacencyArray all, int nodeLimit, EdgeTest test, int atMost, LongConsumer memory) {
        FilteredArrays result = new FilteredArrays(nodeLimit, memory);
        Passing passing = new Passing(test);
        long total = 0;
        for (int page = 0; page < all.pageCount() && total <= atMost; page++) {
            for (long rest = all.sources(page); rest != 0; rest &= rest - 1) {
                int node = page << AdjacencyArray.PAGE_SHIFT | Long.numberOfTrailingZeros(rest);
                passing.restart(all.degree(node));
                forEach(all, node, passing);
                result.writer.beginList(node);
                result.writer.addAll(passing.neighbours, passing.ids, 0, passing.size);
                total += passing.size;
            }
            if (all.sources(page) != 0) {
                result.finishPage(page);
            }
        }
        return total > atMost ? null : result.table.finish();
    }

    /** Collects those of one node's edges that pass. */
    private static final class Passing implements Pairs.Sink {
        private final EdgeTest test;
        private int[] neighbours = IntArrays.EMPTY_ARRAY;
        private int[] ids = IntArrays.EMPTY_ARRAY;
        private int size;

        Passing(EdgeTest test) {
            this.test = test;
        }

        void restart(int edges) {
            neighbours = IntArrays.grow(neighbours, edges);
            ids = IntArrays.grow(ids, edges);
            size = 0;
        }

        @Override
        public void accept(int from, int to, int id) {
            neighbours[size] = to;
            ids[size] = id;
            size += test.passes(from, to, id) ? 1 : 0;
        }
    }

    /** The same edges, read from their other end: a counting sort. */
    public static AdjacencyArray reverse(AdjacencyArray edges, int nodeLimit, LongConsumer memory) {
        memory.accept((long) Integer.BYTES * nodeLimit);
        int[] next = new int[nodeLimit + 1];
        forEach(edges, (from, to, id) -> next[to + 1]++);
        for (int node = 0; node < nodeLimit; node++) {
            next[node + 1] += next[node];
        }
        memory.accept(2L * Integer.BYTES * next[nodeLimit]);
        int[] neighbours = new int[next[nodeLimit]];
        int[] ids = new int[neighbours.length];
        forEach(edges, (from, to, id) -> {
            neighbours[next[to]] = from;
            ids[next[to]++] = id;
        });
        FilteredArrays result = new FilteredArrays(nodeLimit, memory);
        for (int node = 0, first = 0; node < nodeLimit; first = next[node++]) {
            result.writer.beginList(node);
            result.writer.addAll(neighbours, ids, first, next[node]);
            if ((node + 1) % AdjacencyArray.PAGE_NODES == 0 || node + 1 == nodeLimit) {
                result.finishPage(node >>> AdjacencyArray.PAGE_SHIFT);
            }
        }
        memory.accept(-Integer.BYTES * (nodeLimit + 2L * ids.length));
        return result.table.finish();
    }

    private static void forEach(AdjacencyArray edges, Pairs.Sink sink) {
        for (int page = 0; page < edges.pageCount(); page++) {
            for (long rest = edges.sources(page); rest != 0; rest &= rest - 1) {
                int node = page << AdjacencyArray.PAGE_SHIFT | Long.numberOfTrailingZeros(rest);
                forEach(edges, node, sink);
            }
        }
    }

    private static void forEach(AdjacencyArray edges, int node, Pairs.Sink sink) {
        int[] lists = edges.page(node);
        int[] starts = edges.starts(node);
        int[] ids = edges.ids(node);
        for (int at = AdjacencyArray.from(lists, node), end = AdjacencyArray.to(lists, node); at < end; at++) {
            for (int edge = AdjacencyArray.firstEdge(starts, at);
                    edge < AdjacencyArray.firstEdge(starts, at + 1);
                    edge++) {
                sink.accept(node, lists[at], ids[edge]);
            }
        }
    }

    private void finishPage(int index) {
        Page page = writer.finish();
        memory.accept(page.bytes());
        table.set(index, page);
    }
}
