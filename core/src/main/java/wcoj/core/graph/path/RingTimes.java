package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.TimeOrder;

/**
 * For each node, the times of the edges that may open and close a ring in time order there; a few more than do. Most starts have
 * none, and need no search. It sweeps an {@link EdgeStream}, and each edge passes on a Bloom filter of the starts that
 * have reached its source (2SCENT's source detection; Kumar and Calders, 2018). Takes linear time, and 36 bytes per node
 * for the sweeps. Immutable once built.
 */
final class RingTimes {
    private static final int WORDS = 4;

    /** A sweep serves the first edges of this part of a window. It thus reads a little more than one window. */
    private static final int SWEEPS_PER_WINDOW = 4;

    /** Edges with one time may follow each other. After this many passes over them, their filters let all starts pass. */
    private static final int MAX_PASSES = 4;

    private static final int BYTES_PER_NODE = 80;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Int2ObjectOpenHashMap<LongArrayList> opening;
    private final Int2ObjectOpenHashMap<LongArrayList> closing;

    RingTimes(PathGraph graph, TimeOrder order, Meter meter) {
        Sweeps sweeps = new Sweeps(graph, order, meter);
        EdgeStream edges = sweeps.edges;
        for (int from = 0, seeds; from < edges.size; from = seeds) {
            int window = edges.after(order.latest().applyAsLong(edges.times[from])) - from;
            seeds = edges.after(edges.times[from + Math.max(0, window) / SWEEPS_PER_WINDOW]);
            sweeps.run(from, seeds, edges.after(order.latest().applyAsLong(edges.times[seeds - 1])));
        }
        opening = sweeps.timesByNode(sweeps.opening, Terminals::first);
        closing = sweeps.timesByNode(sweeps.closing, Terminals::second);
    }

    boolean mayOpen(int node) {
        return opening.containsKey(node);
    }

    /** The last time up to {@code latest} that may close a ring opened at {@code first}, or {@link TimeOrder#NEVER}. */
    long horizon(int node, long first, long latest) {
        return last(opening.get(node), first) == first ? last(closing.get(node), latest) : TimeOrder.NEVER;
    }

    private static long last(@Nullable LongArrayList times, long latest) {
        int end = times == null ? 0 : TimedArcs.after(times.elements(), times.size(), latest);
        return times == null || end == 0 ? TimeOrder.NEVER : times.getLong(end - 1);
    }

    private static final class Sweeps {
        final EdgeStream edges;

        /** Positions of the stream. */
        final BitSet opening = new BitSet();

        final BitSet closing = new BitSet();

        private final boolean strict;
        private final Meter meter;
        private final long[] filters;

        /** For each node: {@link #sweep} if a first edge of this sweep leaves it, and the negative once an edge closes. */
        private final int[] marks;

        private int sweep;

        Sweeps(PathGraph graph, TimeOrder order, Meter meter) {
            this.meter = meter;
            strict = order.strict();
            edges = new EdgeStream(graph, order, meter);
            meter.charge(((long) WORDS * Long.BYTES + Integer.BYTES) * graph.tries.nodeLimit());
            marks = new int[graph.tries.nodeLimit()];
            filters = new long[Math.multiplyExact(WORDS, graph.tries.nodeLimit())];
        }

        /** Follows the paths that begin with an edge from {@code from} up to {@code seeds}, and end before {@code to}. */
        void run(int from, int seeds, int to) {
            sweep++;
            for (int i = from; i < seeds; i++) {
                marks[Terminals.first(edges.arcs[i])] = sweep;
            }
            for (int first = from, end; first < to; first = end) {
                end = strict ? Math.min(to, first + Short.MAX_VALUE) : edges.after(edges.times[first]);
                boolean changed = pass(first, end, seeds, 0);
                for (int passes = 1; changed && !strict; passes++) {
                    changed = pass(first, end, seeds, passes < MAX_PASSES ? 0 : -1L);
                }
            }
            for (int i = from; i < seeds; i++) {
                if (marks[Terminals.first(edges.arcs[i])] == -sweep) {
                    opening.set(i);
                }
            }
            for (int i = from; i < to; i++) {
                int target = WORDS * Terminals.second(edges.arcs[i]);
                Arrays.fill(filters, target, target + WORDS, 0);
            }
        }

        Int2ObjectOpenHashMap<LongArrayList> timesByNode(BitSet positions, LongToIntFunction nodeOfArc) {
            Int2ObjectOpenHashMap<LongArrayList> times = new Int2ObjectOpenHashMap<>();
            for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) {
                times.computeIfAbsent(nodeOfArc.applyAsInt(edges.arcs[i]), node -> new LongArrayList(2))
                        .add(edges.times[i]);
            }
            meter.charge((long) BYTES_PER_NODE * times.size() + 2L * Long.BYTES * positions.cardinality());
            return times;
        }

        /** Returns whether a filter changed. Each word of a filter has one bit for a start. */
        private boolean pass(int from, int to, int seeds, long extra) {
            long changed = 0;
            for (int i = from; i < to; i++) {
                int source = Terminals.first(edges.arcs[i]);
                int target = Terminals.second(edges.arcs[i]);
                long seed = i < seeds ? 1 : 0;
                long closes = 1;
                for (int word = 0; word < WORDS; word++) {
                    long starts = filters[WORDS * source + word] | seed << bit(source, word) | extra;
                    closes &= starts >>> bit(target, word);
                    changed |= starts & ~filters[WORDS * target + word];
                    filters[WORDS * target + word] |= starts;
                }
                if (closes != 0 && Math.abs(marks[target]) == sweep) {
                    marks[target] = -sweep;
                    closing.set(i);
                }
            }
            meter.add((long) WORDS * (to - from));
            return changed != 0;
        }

        /** Only the low six bits count, as in any shift of a long. */
        private static int bit(int node, int word) {
            long hash = (node + 1L) * GOLDEN_RATIO;
            return (int) (((hash ^ hash >>> 29) * GOLDEN_RATIO) >>> (58 - 6 * word));
        }
    }
}
