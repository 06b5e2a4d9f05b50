package wcoj.core.graph.cache;

import org.jspecify.annotations.Nullable;

/**
 * The dense beginnings of long lists as bitsets (the bitset array of Schmidt, 2019). Hubs have the lowest numbers and
 * are in most lists, so a list is dense at its head even in a sparse graph; and an AND of one word then stands for
 * several probes. A head covers the nodes from 0 as far as that pays, and never takes more bytes than its part of the
 * list. Its last word is not bits: it holds the number of nodes in the others.
 */
public final class Heads {
    /** Shorter lists have no head: finding it would cost more than it saves. */
    public static final int MIN_LIST = 128;

    /** A word has to stand for this many nodes. */
    private static final int NODES_PER_WORD = 2;

    private Heads() {}

    public static int words(long[] head) {
        return head.length - 1;
    }

    public static int size(long[] head) {
        return (int) head[head.length - 1];
    }

    /** The head of each list of a page; null if none has one. Lists without a bit in {@code changed} keep the old. */
    static long @Nullable [][] of(int[] page, long @Nullable [][] old, long changed) {
        long[][] heads = null;
        for (int slot = 0; slot < AdjacencyArray.PAGE_NODES; slot++) {
            long[] head = old == null ? null : old[slot];
            if ((changed >>> slot & 1) != 0) {
                head = page[slot + 1] - page[slot] < MIN_LIST ? null : of(page, page[slot], page[slot + 1]);
            }
            if (head != null) {
                heads = heads == null ? new long[AdjacencyArray.PAGE_NODES][] : heads;
                heads[slot] = head;
            }
        }
        return heads;
    }

    private static long @Nullable [] of(int[] list, int from, int to) {
        int words = 0;
        int bestSaving = MIN_LIST / 2;
        int maxWords = (to - from) / NODES_PER_WORD;
        for (int at = from; at < to && list[at] >>> 6 < maxWords; at++) {
            int covering = (list[at] >>> 6) + 1;
            int size = at + 1 - from;
            if (size - covering > bestSaving && size >= NODES_PER_WORD * covering) {
                bestSaving = size - covering;
                words = covering;
            }
        }
        if (words == 0) {
            return null;
        }
        long[] head = new long[words + 1];
        for (int at = from; at < to && list[at] >>> 6 < words; at++) {
            head[list[at] >>> 6] |= 1L << list[at];
            head[words]++;
        }
        return head;
    }
}
