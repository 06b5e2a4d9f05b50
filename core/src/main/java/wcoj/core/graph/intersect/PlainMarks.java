package wcoj.core.graph.intersect;

import wcoj.core.graph.cache.Heads;

/**
 * Marks without weights. A byte per node of the graph serves probes, which are a third slower on bits. A bit per node
 * meets the {@linkplain Heads head} of a list by AND; those are set when the first head comes.
 */
final class PlainMarks extends Marks {
    private final byte[] present;
    private final long[] bits;
    private final SortedRun run;
    private final Meter meter;

    /**
     * Only the words {@code [firstWord, endWord)} may have a bit. Bits are set lazily, as far as the heads have
     * reached.
     */
    private int firstWord;

    private int endWord;

    /** The first position of the run whose node has no bit yet. */
    private int unset;

    PlainMarks(Frame frame, SortedRun run) {
        int words = (frame.nodeLimit >>> 6) + 1;
        frame.meter.charge(frame.nodeLimit + (long) Long.BYTES * words);
        this.run = run;
        meter = frame.meter;
        present = new byte[frame.nodeLimit];
        bits = new long[words];
    }

    @Override
    void mark() {
        int[] nodes = run.nodes;
        for (int at = run.from, end = run.to; at < end; at++) {
            present[nodes[at]] = 1;
        }
        unset = run.from;
        firstWord = nodes[run.from] >>> 6;
        endWord = firstWord;
    }

    @Override
    void unmark() {
        int[] nodes = run.nodes;
        for (int at = run.from, end = run.to; at < end; at++) {
            present[nodes[at]] = 0;
        }
        for (int at = run.from; at < unset; at++) {
            bits[nodes[at] >>> 6] = 0;
        }
    }

    @Override
    boolean isSafe() {
        return true;
    }

    @Override
    long count(int[] page, ListReader list) {
        int[] starts = list.starts();
        if (starts != null) {
            long total = 0;
            for (int at = list.from, end = list.to; at < end; at++) {
                total += present[page[at]] * (long) (starts[at + 1] - starts[at]);
            }
            return total;
        }
        long[] head = list.head(page);
        if (head == null) {
            return probe(page, list.from, list.to);
        }
        int lowest = page[list.from];
        int word = Math.max(firstWord, lowest >>> 6);
        int end = setBitsFor(head);
        long total = probe(page, list.tail, list.to);
        if (word < end) {
            // The list may have been cut within this word.
            total += Long.bitCount(head[word] & bits[word] & (word == lowest >>> 6 ? -1L << lowest : -1L));
            total += BitsetKernel.CHOSEN.countCommon(head, word + 1, bits, word + 1, end - word - 1);
        }
        return total;
    }

    @Override
    long probe(int[] list, int from, int to) {
        return Kernels.probe(present, list, from, to);
    }

    /** A probed node is always written, and kept only if it is marked. */
    @Override
    void collect(int[] page, ListReader list, SortedRun into) {
        int[] nodes = into.nodes;
        long[] weights = into.weights;
        int size = 0;
        int from = list.from;
        if (weights != null) {
            int[] starts = list.starts();
            for (int at = from; at < list.to; at++) {
                nodes[size] = page[at];
                weights[size] = starts == null ? 1 : starts[at + 1] - starts[at];
                size += present[page[at]];
            }
            into.to = size;
            return;
        }
        long[] head = list.head(page);
        if (head != null) {
            long allowed = -1L << page[from];
            for (int word = page[from] >>> 6, end = setBitsFor(head); word < end; word++, allowed = -1L) {
                for (long both = head[word] & bits[word] & allowed; both != 0; both &= both - 1) {
                    nodes[size++] = word << 6 | Long.numberOfTrailingZeros(both);
                }
            }
            from = list.tail;
        }
        for (int at = from, end = list.to; at < end; at++) {
            nodes[size] = page[at];
            size += present[page[at]];
        }
        into.to = size;
    }

    /** Sets the bits of the run as far as a head reaches. Returns the end of the words in which the two can meet. */
    private int setBitsFor(long[] head) {
        meter.use(Kernel.AND_OF_HEADS);
        int words = Heads.words(head);
        for (; unset < run.to && run.nodes[unset] >>> 6 < words; unset++) {
            int node = run.nodes[unset];
            bits[node >>> 6] |= 1L << node;
            endWord = (node >>> 6) + 1;
        }
        return Math.min(words, endWord);
    }
}
