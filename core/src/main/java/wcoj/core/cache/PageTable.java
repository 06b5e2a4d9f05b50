package wcoj.core.cache;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pages of an {@link Adjacency} while it is being made. */
final class PageTable {
    private static final int BYTES_PER_ENTRY = 3 * Integer.BYTES;

    private final int[][] lists;
    private final int[] @Nullable [] starts;
    private final int[] @Nullable [] ids;
    private int parallelPages;
    private long bytes;

    PageTable(int nodeLimit) {
        this(new int[0][], new int[0][], new int[0][], 0, 0, nodeLimit);
    }

    PageTable(
            int[][] lists,
            int[] @Nullable [] starts,
            int[] @Nullable [] ids,
            int parallelPages,
            long bytes,
            int nodeLimit) {
        int pages = Math.max(lists.length, (nodeLimit >>> Adjacency.PAGE_SHIFT) + 1);
        this.lists = Arrays.copyOf(lists, pages);
        Arrays.fill(this.lists, lists.length, pages, Page.EMPTY.lists());
        this.starts = Arrays.copyOf(starts, pages);
        this.ids = Arrays.copyOf(ids, pages);
        this.parallelPages = parallelPages;
        this.bytes = bytes + (long) BYTES_PER_ENTRY * (pages - lists.length);
    }

    void set(int index, Page page) {
        Page old = new Page(lists[index], starts[index], ids[index]);
        bytes += page.bytes() - old.bytes();
        parallelPages += (page.starts() == null ? 0 : 1) - (old.starts() == null ? 0 : 1);
        lists[index] = page.lists();
        starts[index] = page.starts();
        ids[index] = page.ids();
    }

    Adjacency finish() {
        return new Adjacency(lists, starts, ids, parallelPages, bytes);
    }
}
