package wcoj.core.graph.cache;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.structure.trie.EdgeTrie;
import wcoj.core.structure.trie.TrieCursor;

/**
 * A relation as a trie array (Schmidt, 2019): each node's distinct neighbours, sorted. It is cut into pages of
 * {@value #PAGE_NODES} nodes, so that a commit copies only the pages that it touches, and readers need no patch lists.
 * Immutable.
 *
 * <p>A page is one array: {@value #HEADER} positions that bound its lists, and then the lists. It takes 4 bytes per
 * pair and per node, 4 more per pair in a page that has parallel edges, and 4 per edge if it keeps their ids. Long
 * lists have {@link Heads} besides.
 */
public final class AdjacencyArray implements EdgeTrie {
    /** A page can be read this far past any list, and holds nodes there, so that kernels work in whole blocks. */
    public static final int BLOCK = 8;

    static final int PAGE_SHIFT = 6;
    static final int PAGE_NODES = 1 << PAGE_SHIFT;
    static final int HEADER = PAGE_NODES + 1;

    private final Page[] pages;

    /** The lists of each page again, which saves the innermost loops a load. */
    private final int[][] lists;

    /** A word for each page. */
    private final long[] sources;

    private final int parallelPages;
    private final long bytes;

    /** Takes over its arguments; see {@link PageTable}. */
    AdjacencyArray(Page[] pages, int[][] lists, long[] sources, int parallelPages, long bytes) {
        this.sources = sources;
        this.pages = pages;
        this.lists = lists;
        this.parallelPages = parallelPages;
        this.bytes = bytes;
    }

    /** The array that holds the neighbours of {@code node}, from {@link #from} up to {@link #to}. */
    public int[] page(int node) {
        int page = node >>> PAGE_SHIFT;
        return page < lists.length ? lists[page] : Page.EMPTY.lists();
    }

    public static int from(int[] page, int node) {
        return page[node & (PAGE_NODES - 1)];
    }

    public static int to(int[] page, int node) {
        return page[(node & (PAGE_NODES - 1)) + 1];
    }

    /**
     * Multiplicities for the {@link #page} of {@code node}: the neighbour at position i is reached by
     * {@code starts[i + 1] - starts[i]} edges. Null if each is reached by one.
     */
    public int @Nullable [] starts(int node) {
        return pageAt(node >>> PAGE_SHIFT).starts();
    }

    /** The host's ids of the edges of the {@link #page} of {@code node}. Empty if the array keeps none. */
    public int[] ids(int node) {
        int[] ids = pageAt(node >>> PAGE_SHIFT).ids();
        return ids == null ? IntArrays.EMPTY_ARRAY : ids;
    }

    /** Where in a page's {@link #ids} the edges to the neighbour at {@code position} begin, given its {@link #starts}. */
    public static int firstEdge(int @Nullable [] starts, int position) {
        return starts == null ? position - HEADER : starts[position];
    }

    /** The {@linkplain Heads head} of the list of {@code node}, if it has one. */
    public long @Nullable [] head(int node) {
        long[][] heads = pageAt(node >>> PAGE_SHIFT).heads();
        return heads == null ? null : heads[node & (PAGE_NODES - 1)];
    }

    /** Whether some pair is joined by more than one edge. */
    public boolean hasParallelEdges() {
        return parallelPages > 0;
    }

    /** How many edges leave a node, parallel ones included. */
    int degree(int node) {
        Page page = pageAt(node >>> PAGE_SHIFT);
        return page.firstEdge(to(page.lists(), node)) - page.firstEdge(from(page.lists(), node));
    }

    public boolean hasNeighbours(int node) {
        return (sources(node >>> PAGE_SHIFT) >>> node & 1) != 0;
    }

    /** One word of the set of the nodes that have a neighbour. */
    public long sources(int word) {
        return word < sources.length ? sources[word] : 0;
    }

    /** Of one word of a set of nodes, those that have a neighbour with a higher number. Takes a step for each. */
    public long withLaterNeighbour(int word, long nodes) {
        int[] page = pageAt(word).lists();
        long found = 0;
        for (long rest = nodes & sources(word); rest != 0; rest &= rest - 1) {
            int slot = Long.numberOfTrailingZeros(rest);
            int last = page[page[slot + 1] - 1];
            found |= (long) (((word << PAGE_SHIFT | slot) - last) >>> 31) << slot;
        }
        return found;
    }

    /** One word of the set of the nodes that have a self-loop. */
    public long loops(int word) {
        return pageAt(word).loops();
    }

    /** The nodes that have a neighbour, as the first level of the trie. */
    @Override
    public NodeBits sources() {
        return new NodeBits(sources);
    }

    @Override
    public TrieCursor cursor() {
        return new AdjacencyCursor(this);
    }

    Page pageAt(int index) {
        return index < lists.length ? pages[index] : Page.EMPTY;
    }

    /** A table that starts with these pages and has room for nodes below {@code nodeLimit}. */
    PageTable edit(int nodeLimit) {
        return new PageTable(pages, lists, sources, parallelPages, bytes, nodeLimit);
    }

    int pageCount() {
        return lists.length;
    }

    public long bytes() {
        return bytes;
    }
}
