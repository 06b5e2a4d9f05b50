package wcoj.core.graph.cache;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import wcoj.core.structure.trie.SortedInts;
import wcoj.core.structure.trie.TrieCursor;

/** An {@link AdjacencyArray} behind the trie interface. It gallops on from its last position while keys rise. */
final class AdjacencyCursor implements TrieCursor {
    private final AdjacencyArray adjacency;
    private int node = -1;
    private int[] page = Page.EMPTY.lists();
    private int @Nullable [] starts;
    private int from;
    private int to;
    private int at;

    AdjacencyCursor(AdjacencyArray adjacency) {
        this.adjacency = adjacency;
    }

    @Override
    public void open(int node) {
        if (node != this.node) {
            this.node = node;
            page = adjacency.page(node);
            starts = adjacency.starts(node);
            from = AdjacencyArray.from(page, node);
            to = AdjacencyArray.to(page, node);
            at = from;
        }
    }

    @Override
    public int seek(int atLeast) {
        at = SortedInts.seek(page, from, to, at, atLeast);
        return at < to ? page[at] : END;
    }

    @Override
    public int multiplicity(int neighbour) {
        if (seek(neighbour) != neighbour) {
            return 0;
        }
        return starts == null ? 1 : starts[at + 1] - starts[at];
    }

    @Override
    public void edges(int neighbour, IntArrayList into) {
        int count = multiplicity(neighbour);
        if (count > 0) {
            Page arrays = adjacency.pageAt(node >>> AdjacencyArray.PAGE_SHIFT);
            int[] ids = requireNonNull(arrays.ids(), "This trie was cached without edge ids");
            int first = arrays.firstEdge(at);
            for (int edge = first; edge < first + count; edge++) {
                into.add(ids[edge]);
            }
        }
    }
}
