package wcoj.core.graph.cache;

import java.util.Arrays;

/** The pages of an {@link AdjacencyArray} while it is being made. */
final class PageTable {
    private static final int BYTES_PER_ENTRY = 2 * Integer.BYTES + Long.BYTES;

    private final Page[] pages;
    private final int[][] lists;
    private final long[] sources;
    private int parallelPages;
    private long bytes;

    PageTable(int nodeLimit) {
        this(new Page[0], new int[0][], new long[0], 0, 0, nodeLimit);
    }

    PageTable(Page[] pages, int[][] lists, long[] sources, int parallelPages, long bytes, int nodeLimit) {
        int count = Math.max(pages.length, (nodeLimit >>> AdjacencyArray.PAGE_SHIFT) + 1);
        this.pages = Arrays.copyOf(pages, count);
        this.lists = Arrays.copyOf(lists, count);
        this.sources = Arrays.copyOf(sources, count);
        Arrays.fill(this.pages, pages.length, count, Page.EMPTY);
        Arrays.fill(this.lists, pages.length, count, Page.EMPTY.lists());
        this.parallelPages = parallelPages;
        this.bytes = bytes + (long) BYTES_PER_ENTRY * (count - pages.length);
    }

    void set(int index, Page page) {
        bytes += page.bytes() - pages[index].bytes();
        parallelPages += (page.starts() == null ? 0 : 1) - (pages[index].starts() == null ? 0 : 1);
        pages[index] = page;
        lists[index] = page.lists();
        sources[index] = page.sources();
    }

    AdjacencyArray finish() {
        return new AdjacencyArray(pages, lists, sources, parallelPages, bytes);
    }
}
