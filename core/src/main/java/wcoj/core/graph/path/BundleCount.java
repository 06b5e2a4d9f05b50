package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.path.TimedArcs.Timeline;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.pattern.path.TimeOrder;

/**
 * Counts paths in strict time order with no node twice (2SCENT; Kumar and Calders, 2018). It searches depth first
 * over {@link Bundles}, so each sequence of nodes comes once, and carries for each time the number of paths that have
 * arrived by then.
 *
 * <p>If edges at the times 1 and 3 are followed by edges at 2, 4 and 5, then 1, 3 and 5 paths have arrived by 2, 4 and 5.
 */
final class BundleCount extends TimedCount {
    private static final int FRAME_BYTES = 40;

    private final Bundles bundles;
    private final boolean mayReturn;
    private Frame[] frames = new Frame[0];

    /** The frames' arrivals, one after another: rising times, and the paths that have arrived by each. */
    private long[] arrivals = LongArrays.EMPTY_ARRAY;

    private long[] arrived = LongArrays.EMPTY_ARRAY;

    /** For each slot, 1 while it is on the path. */
    private int[] blocked = IntArrays.EMPTY_ARRAY;

    private static final class Frame {
        int slot;
        int nextBundle;
        int firstArrival;
        int endArrival;
    }

    BundleCount(PathGraph graph, Sink sink, Meter meter) {
        super(graph, sink, meter);
        bundles = new Bundles(this, graph.tries.nodeLimit());
        mayReturn = automaton.pattern.repeats() == Repeats.SIMPLE;
    }

    @Override
    void countFrom(Timeline first, int from, int to) {
        bundles.begin(first, from, to);
        arrivals = Growth.toHold(arrivals, 0, meter);
        arrived = Growth.toHold(arrived, 0, meter);
        arrivals[0] = TimeOrder.NEVER;
        arrived[0] = 1;
        enter(0, Bundles.ROOT, 0, 1);
        for (int length = 0; length >= 0; ) {
            Frame frame = frames[length];
            int bundle = frame.nextBundle++;
            if (bundle == bundles.endBundle[frame.slot]
                    || bundles.times[bundles.endTime[bundle] - 1] <= arrivals[frame.firstArrival]) {
                blocked[frame.slot] = 0;
                length--;
                continue;
            }
            int slot = bundles.heads[bundle];
            int node = bundles.nodes[slot];
            if (blocked[slot] != 0 || (node == start && !mayReturn)) {
                continue;
            }
            int end = extend(frame, bundle);
            arrive(node, length + 1, arrived[end - 1]);
            if (length + 1 < automaton.maxLength && node != start && node != target) {
                enter(++length, slot, frame.endArrival, end);
            }
        }
    }

    private void enter(int length, int slot, int firstArrival, int endArrival) {
        bundles.open(slot);
        if (length >= frames.length || bundles.slotCount() >= blocked.length) {
            frames = Growth.toHold(frames, length, Frame::new, FRAME_BYTES, meter);
            blocked = Growth.toHold(blocked, bundles.slotCount(), meter);
        }
        blocked[slot] = 1;
        Frame frame = frames[length];
        frame.slot = slot;
        frame.nextBundle = bundles.firstBundle[slot];
        frame.firstArrival = firstArrival;
        frame.endArrival = endArrival;
    }

    /** Appends the arrivals over a bundle to those of the frame, and returns where they end. */
    private int extend(Frame frame, int bundle) {
        int from = bundles.firstTime[bundle];
        int to = bundles.endTime[bundle];
        int end = frame.endArrival;
        if (end + to - from >= arrivals.length) {
            arrivals = Growth.toHold(arrivals, end + to - from, meter);
            arrived = Growth.toHold(arrived, end + to - from, meter);
        }
        long[] times = bundles.times;
        int earlier = frame.firstArrival;
        long paths = 0;
        for (int i = from; i < to; i++) {
            while (earlier < frame.endArrival && arrivals[earlier] < times[i]) {
                earlier++;
            }
            if (earlier > frame.firstArrival) {
                paths = Saturating.add(paths, arrived[earlier - 1]);
                arrivals[end] = times[i];
                arrived[end++] = paths;
            }
        }
        meter.add(to - from + earlier - frame.firstArrival + 4L);
        return end;
    }
}
