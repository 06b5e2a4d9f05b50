package wcoj.core.count;

import static wcoj.core.intersect.Kernels.PROBES_PER_SEARCH;

import java.util.Arrays;
import wcoj.core.cache.Adjacency;
import wcoj.core.intersect.Meter;
import wcoj.core.intersect.Run;
import wcoj.core.trie.SortedInts;

/** A few nodes numbered afresh from 0, in order, so that a set of them is a short row of bits. */
final class Neighbourhood {
    /** A matrix of this many nodes takes 2 MB, and a row 64 words. */
    static final int MAX_SIZE = 4096;

    private final Meter meter;

    /** For each node of the graph, its number plus 1, or 0. */
    private final char[] numbers;

    private final int[] members = new int[MAX_SIZE];
    private final char[] hits = new char[MAX_SIZE + 1];
    private int size;

    Neighbourhood(int nodeLimit, Meter meter) {
        this.meter = meter;
        meter.charge((long) Character.BYTES * nodeLimit + 6L * MAX_SIZE);
        numbers = new char[nodeLimit];
    }

    /** Becomes the union of the runs, which hold at most {@link #MAX_SIZE} nodes between them. */
    void reset(Run[] runs) {
        for (int i = 0; i < size; i++) {
            numbers[members[i]] = 0;
        }
        size = 0;
        for (Run run : runs) {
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
    void write(Run run, long[] row) {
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
    void write(Adjacency adjacency, int side, long[] matrix) {
        int words = words();
        Arrays.fill(matrix, 0, size * words, 0);
        for (int member = 0; member < size; member++) {
            int node = members[member];
            int[] page = adjacency.page(node);
            int from = Adjacency.from(page, node);
            int to = Adjacency.to(page, node);
            if (side != 0) {
                int split = SortedInts.lowerBound(page, from, to, side > 0 ? node + 1 : node);
                from = side > 0 ? split : from;
                to = side > 0 ? to : split;
            }
            int found = to - from > PROBES_PER_SEARCH * size ? search(page, from, to) : probe(page, from, to);
            for (int i = 0; i < found; i++) {
                int number = hits[i] - 1;
                matrix[member * words + (number >>> 6)] |= 1L << number;
            }
        }
    }

    private int probe(int[] list, int from, int to) {
        meter.add(1L + to - from);
        int found = 0;
        for (int at = from; at < to; at++) {
            char number = numbers[list[at]];
            hits[found] = number;
            found += -number >>> 31;
        }
        return found;
    }

    private int search(int[] list, int from, int to) {
        meter.add((long) PROBES_PER_SEARCH * size);
        int found = 0;
        for (int member = 0, at = from; member < size && at < to; member++) {
            at = SortedInts.gallop(list, at, to, members[member]);
            if (at < to && list[at] == members[member]) {
                hits[found++] = (char) (member + 1);
            }
        }
        return found;
    }
}
