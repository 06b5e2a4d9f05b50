package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.TimedArcs.Timeline;

/**
 * The edges of one window of time, with those between the same two nodes as one bundle. A node's bundles are made when
 * they are first read, and hold only the edges that meet their {@link Deadlines}. Nodes get small numbers of their own,
 * here called slots. For one thread.
 */
final class Bundles {
    /** The slot of the start, with only the first edges. A path that returns to the start finds it in another slot. */
    static final int ROOT = 0;

    private static final int UNREAD = -1;

    /** For each slot. Its bundles are sorted by their last time, latest first. */
    int[] nodes = IntArrays.EMPTY_ARRAY;

    int[] firstBundle = IntArrays.EMPTY_ARRAY;
    int[] endBundle = IntArrays.EMPTY_ARRAY;

    /** For each bundle: the slot that it leads to, and its range of the rising {@link #times}. */
    int[] heads = IntArrays.EMPTY_ARRAY;

    int[] firstTime = IntArrays.EMPTY_ARRAY;
    int[] endTime = IntArrays.EMPTY_ARRAY;
    long[] times = LongArrays.EMPTY_ARRAY;

    private final TimedCount window;
    private final Meter meter;
    private final IntMap slots;

    /** For each slot, the last bundle that leads to it. */
    private int[] lastInto = IntArrays.EMPTY_ARRAY;

    /** For each edge of the list that is being read, its bundle or -1. */
    private int[] bundleOf = IntArrays.EMPTY_ARRAY;

    private int slotCount;
    private int bundleCount;
    private int timeCount;

    Bundles(TimedCount window, int nodeLimit) {
        this.window = window;
        meter = window.meter;
        slots = new IntMap(nodeLimit, meter);
    }

    /** Starts over, for the paths that begin with a range of the start's edges. */
    void begin(Timeline first, int from, int to) {
        for (int slot = ROOT + 1; slot < slotCount; slot++) {
            slots.remove(nodes[slot]);
        }
        slotCount = 0;
        bundleCount = 0;
        timeCount = 0;
        group(addSlot(window.start), first, from, to);
    }

    int slotCount() {
        return slotCount;
    }

    /** Makes the slot's bundles unless it has them. This may replace the arrays. */
    void open(int slot) {
        if (firstBundle[slot] == UNREAD) {
            Timeline list = window.arcs.leaving(nodes[slot], meter);
            group(slot, list, list.after(window.earliest), list.after(window.horizon));
        }
    }

    private void group(int slot, Timeline list, int from, int to) {
        int first = bundleCount;
        meter.add(4L * Math.max(0, to - from) + 4);
        bundleOf = Growth.toHold(bundleOf, to - from, meter);
        for (int position = to - 1; position >= from; position--) {
            int node = list.node(position);
            bundleOf[position - from] = window.isInTime(node, list.times()[position]) ? countInto(node, first) : -1;
        }
        for (int bundle = first; bundle < bundleCount; bundle++) {
            firstTime[bundle] = timeCount;
            timeCount += endTime[bundle];
            endTime[bundle] = firstTime[bundle];
        }
        times = Growth.toHold(times, timeCount, meter);
        for (int position = from; position < to; position++) {
            if (bundleOf[position - from] >= 0) {
                times[endTime[bundleOf[position - from]]++] = list.times()[position];
            }
        }
        firstBundle[slot] = first;
        endBundle[slot] = bundleCount;
    }

    /** Counts an edge, for now in {@link #endTime}, for the bundle from {@code first} on that leads to the node. */
    private int countInto(int node, int first) {
        int slot = slots.get(node);
        if (slot == ROOT) {
            slot = addSlot(node);
            slots.put(node, slot);
        }
        if (lastInto[slot] < first) {
            int bundle = bundleCount++;
            heads = Growth.toHold(heads, bundle, meter);
            firstTime = Growth.toHold(firstTime, bundle, meter);
            endTime = Growth.toHold(endTime, bundle, meter);
            heads[bundle] = slot;
            endTime[bundle] = 0;
            lastInto[slot] = bundle;
        }
        endTime[lastInto[slot]]++;
        return lastInto[slot];
    }

    private int addSlot(int node) {
        int slot = slotCount++;
        nodes = Growth.toHold(nodes, slot, meter);
        firstBundle = Growth.toHold(firstBundle, slot, meter);
        endBundle = Growth.toHold(endBundle, slot, meter);
        lastInto = Growth.toHold(lastInto, slot, meter);
        nodes[slot] = node;
        firstBundle[slot] = UNREAD;
        lastInto[slot] = -1;
        return slot;
    }
}
