package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.TimeOrder;

/** All edges of a hop that lie within a component, in the order of their times. Takes linear time and 32 bytes per edge. */
final class EdgeStream {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;

    long[] times = LongArrays.EMPTY_ARRAY;

    /** Each edge's source and target as a {@link Terminals#pair}. */
    long[] arcs = LongArrays.EMPTY_ARRAY;

    int size;

    private final Meter meter;

    EdgeStream(PathGraph graph, TimeOrder order, Meter meter) {
        this.meter = meter;
        ArcList list = new ArcList();
        for (int node = 0; node < graph.tries.nodeLimit(); node++) {
            meter.add(1);
            int component = graph.component(node);
            if (component == Components.UNREACHED || component == Components.NO_CYCLE) {
                continue;
            }
            graph.forwards[0].open(node, list, meter);
            for (int position = list.from; position < list.to; position++) {
                if (graph.component(list.nodes[position]) == component) {
                    for (int i = list.firstEdge(position); i < list.firstEdge(position + 1); i++) {
                        add(order.times().applyAsLong(list.edges[i]), node, list.nodes[position]);
                    }
                }
            }
        }
        sort();
    }

    /** The first position with a later time. */
    int after(long time) {
        return TimedArcs.after(times, size, time);
    }

    private void add(long time, int source, int target) {
        meter.add(NodeTest.HOST_STEPS);
        if (time != TimeOrder.NEVER) {
            times = Growth.toHold(times, size, meter);
            arcs = Growth.toHold(arcs, size, meter);
            times[size] = time;
            arcs[size++] = Terminals.pair(source, target);
        }
    }

    /** A radix sort with as many passes as the span of the times needs. */
    private void sort() {
        long least = Arrays.stream(times, 0, size).min().orElse(0);
        long span = Arrays.stream(times, 0, size).max().orElse(0) - least;
        meter.charge(2L * Long.BYTES * size);
        long[][] spare = {new long[size], new long[size]};
        for (int shift = 0; shift < Long.SIZE && span >>> shift != 0; shift += DIGIT_BITS) {
            int[] next = new int[DIGITS + 1];
            for (int i = 0; i < size; i++) {
                next[digit(times[i] - least, shift) + 1]++;
            }
            for (int digit = 1; digit < DIGITS; digit++) {
                next[digit] += next[digit - 1];
            }
            long[] sortedTimes = spare[0];
            long[] sortedArcs = spare[1];
            for (int i = 0; i < size; i++) {
                int place = next[digit(times[i] - least, shift)]++;
                sortedTimes[place] = times[i];
                sortedArcs[place] = arcs[i];
            }
            spare = new long[][] {times, arcs};
            times = sortedTimes;
            arcs = sortedArcs;
            meter.add(size);
        }
    }

    private static int digit(long value, int shift) {
        return (int) (value >>> shift) & (DIGITS - 1);
    }
}
