package wcoj.core.graph.count;

import static wcoj.core.graph.intersect.Kernels.PROBES_PER_SEARCH;

import java.util.Arrays;
import wcoj.core.graph.cache.AdjacencyArray;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.SortedRun;
import wcoj.core.structure.trie.SortedInts;

/** A few nodes numbered afresh from 0, in order, so that a set of them is a short row of bits. */
final class Neighbourhood {
    /** A matrix of this many nodes takes 2 MB, and a row 64 words. */
    static final int MAX_SIZE = 4096;

    private final Meter meter;

    /** For each node of the graph, its number plus 1, or 0. */
    private final char[] numbers;

    private final int[] members = new int[MAX_SIZE];
    private int size;

    Neighbourhood(int nodeLimit, Meter meter) {
        this.meter = meter;
        meter.charge((long) Character.BYTES * nodeLimit + (long) Integer.BYTES * MAX_SIZE);
        numbers = new char[nodeLimit];
    }

    /** Becomes the union of the runs, which hold at most {@link #MAX_SIZE} nodes between them. */
    void reset(SortedRun[] runs) {
        for (int i = 0; i < size; i++) {
            numbers[members[i]] = 0;
        }
        size = 0;
        for (SortedRun run : runs) {
            for (int at = run.from; at < run.to; at++) {
                if (numbers[run.nodes[at]] == 0) {
                    members[size++] = run.nodes[at];
                    numbers[run.nodes[at]] = (char) size;
                }
            }
        }
        if (runs.length > 1) {
            Arrays.sort(members, 0, size);
            for (int i = 0; i < size; i++) {
                numbers[members[i]] = (char) (i + 1);
            }
        }
        meter.add(size);
    }

    int size() {
        return size;
    }

    int words() {
        return (size + Long.SIZE - 1) >>> 6;
    }

    /** Writes the row of a run of members. */
    void write(SortedRun run, long[] row) {
        Arrays.fill(row, 0, words(), 0);
        for (int at = run.from; at < run.to; at++) {
            int number = numbers[run.nodes[at]] - 1;
            row[number >>> 6] |= 1L << number;
        }
    }

    /**
     * Writes a row for each member: its neighbours among the members.
     *
     * @param side 1 for the higher neighbours only, -1 for the lower, 0 for all
     */
    void write(AdjacencyArray adjacency, int side, long[] matrix) {
        int words = words();
        Arrays.fill(matrix, 0, size * words, 0);
        for (int member = 0; member < size; member++) {
            int node = members[member];
            int[] page = adjacency.page(node);
            int from = AdjacencyArray.from(page, node);
            int to = AdjacencyArray.to(page, node);
            if (side != 0) {
                int split = SortedInts.lowerBound(page, from, to, side > 0 ? node + 1 : node);
                from = side > 0 ? split : from;
                to = side > 0 ? to : split;
            }
            if (to - from > PROBES_PER_SEARCH * size) {
                search(page, from, to, matrix, member * words);
            } else if (size < Long.SIZE) {
                matrix[member] = probeIntoWord(page, from, to);
            } else {
                probe(page, from, to, matrix, member * words);
            }
        }
    }

    /**
     * The row of a list, for a neighbourhood of under 64 members. A node that is no member sets bit 0, which is shifted
     * out.
     */
    private long probeIntoWord(int[] list, int from, int to) {
        meter.add(1L + to - from);
        long row = 0;
        for (int at = from; at < to; at++) {
            row |= 1L << numbers[list[at]];
        }
        return row >>> 1;
    }

    /** Finds the members among 64 nodes at a time, with neither a branch nor a store, and then sets their bits. */
    private void probe(int[] list, int from, int to, long[] matrix, int row) {
        meter.add(1L + to - from);
        for (int block = from; block < to; block += Long.SIZE) {
            long hits = 0;
            for (int at = block, end = Math.min(to, block + Long.SIZE); at < end; at++) {
                hits |= (long) (-numbers[list[at]] >>> 31) << (at - block);
            }
            for (; hits != 0; hits &= hits - 1) {
                int number = numbers[list[block + Long.numberOfTrailingZeros(hits)]] - 1;
                matrix[row + (number >>> 6)] |= 1L << number;
            }
        }
    }

    private void search(int[] list, int from, int to, long[] matrix, int row) {
        meter.add((long) PROBES_PER_SEARCH * size);
        for (int member = 0, at = from; member < size && at < to; member++) {
            at = SortedInts.gallop(list, at, to, members[member]);
            if (at < to && list[at] == members[member]) {
                matrix[row + (member >>> 6)] |= 1L << member;
            }
        }
    }
}
