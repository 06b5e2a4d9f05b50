package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.TimeOrder;

/**
 * The edges at each node in the order of their times, so that "later than" is a range. A node's list is sorted when it
 * is first read, and takes 16 bytes per edge. Thread-safe.
 */
final class TimedArcs {
    private static final int BYTES_PER_LIST = 56;
    private static final int STEPS_PER_SORTED_EDGE = 16;

    /** @param arcs for each time, the neighbour and the edge as a {@link Terminals#pair} */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Timeline(long[] times, long[] arcs) {
        static final Timeline EMPTY = new Timeline(new long[0], new long[0]);

        int size() {
            return times.length;
        }

        int node(int position) {
            return Terminals.first(arcs[position]);
        }

        int edge(int position) {
            return Terminals.second(arcs[position]);
        }

        /** The first position with a later time. */
        int after(long time) {
            return TimedArcs.after(times, times.length, time);
        }
    }

    /** The least difference between the times of one step and the next. */
    final int gap;

    private final TimeOrder order;
    private final Arcs forwards;
    private final Arcs backwards;
    private final NodeTable<Timeline> leaving;
    private final NodeTable<Timeline> entering;
    private @Nullable RingTimes rings;

    TimedArcs(TimeOrder order, Arcs forwards, Arcs backwards, int nodeLimit) {
        this.order = order;
        this.forwards = forwards;
        this.backwards = backwards;
        gap = order.strict() ? 1 : 0;
        leaving = new NodeTable<>(nodeLimit);
        entering = new NodeTable<>(nodeLimit);
    }

    /** The first position with a later time, among the first {@code size} of some rising times. */
    static int after(long[] times, int size, long time) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Only for a closed pattern, and before a second thread starts. */
    void findRingTimes(PathGraph graph, Meter meter) {
        rings = new RingTimes(graph, order, meter);
    }

    boolean mayOpenRing(int start) {
        return rings == null || rings.mayOpen(start);
    }

    Timeline leaving(int node, Meter meter) {
        Timeline known = leaving.get(node);
        return known != null ? known : sort(forwards, leaving, node, meter);
    }

    Timeline entering(int node, Meter meter) {
        Timeline known = entering.get(node);
        return known != null ? known : sort(backwards, entering, node, meter);
    }

    /**
     * The last time that a path to the target can have if its first edge has the given one: that of the last edge into
     * the target within the window. First edges with the same horizon can be searched together. It is
     * {@link TimeOrder#NEVER} if there is no such path.
     */
    long horizon(long first, int target, Meter meter) {
        long latest = order.latest().applyAsLong(first);
        meter.add(NodeTest.HOST_STEPS);
        if (target == Terminals.ANY) {
            return latest;
        }
        if (rings != null) {
            return rings.horizon(target, first, latest);
        }
        Timeline last = entering(target, meter);
        int end = last.after(latest);
        return end == 0 ? TimeOrder.NEVER : last.times()[end - 1];
    }

    private Timeline sort(Arcs arcs, NodeTable<Timeline> table, int node, Meter meter) {
        ArcList list = new ArcList();
        arcs.open(node, list, meter);
        int edges = list.firstEdge(list.to) - list.firstEdge(list.from);
        Timeline sorted = Timeline.EMPTY;
        if (edges > 0) {
            meter.charge(BYTES_PER_LIST + 2L * Long.BYTES * edges);
            long[] times = new long[edges];
            long[] steps = new long[edges];
            int size = 0;
            for (int position = list.from; position < list.to; position++) {
                for (int i = list.firstEdge(position); i < list.firstEdge(position + 1); i++) {
                    meter.add(STEPS_PER_SORTED_EDGE);
                    times[size] = order.times().applyAsLong(list.edges[i]);
                    steps[size] = Terminals.pair(list.nodes[position], list.edges[i]);
                    size += times[size] == TimeOrder.NEVER ? 0 : 1;
                }
            }
            LongArrays.quickSort(times, steps, 0, size);
            sorted = new Timeline(LongArrays.trim(times, size), LongArrays.trim(steps, size));
        }
        table.put(node, sorted, meter);
        return sorted;
    }
}
