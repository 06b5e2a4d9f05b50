package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.TimedArcs.Timeline;
import wcoj.core.pattern.path.TimeOrder;

/**
 * For each node, the latest time at which a path may arrive there and still reach a target by a horizon (2SCENT; Kumar
 * and Calders, 2018). A backward search finds them. It reads each edge of the window at most once, since a deadline
 * only rises and a node's list is read on from where it was left. For one thread.
 */
final class Deadlines {
    private final TimedArcs arcs;
    private final Meter meter;

    /** Each node's entry plus one. */
    private final IntMap entries;

    private int[] nodes = IntArrays.EMPTY_ARRAY;
    private long[] deadlines = LongArrays.EMPTY_ARRAY;

    /** For each entry, the position in its list up to which edges were read, or -1. */
    private int[] read = IntArrays.EMPTY_ARRAY;

    private int size;

    /** The entries whose deadline has risen since their list was read. One may be here twice. */
    private int[] risen = IntArrays.EMPTY_ARRAY;

    private int head;
    private int tail;
    private long earliest;

    Deadlines(TimedArcs arcs, int nodeLimit, Meter meter) {
        this.arcs = arcs;
        this.meter = meter;
        entries = new IntMap(nodeLimit, meter);
    }

    /** Starts over, for paths whose first edge is no earlier than {@code earliest}. */
    void aimAt(int target, long earliest, long horizon) {
        while (size > 0) {
            entries.remove(nodes[--size]);
        }
        head = 0;
        tail = 0;
        this.earliest = earliest;
        raise(target, horizon);
    }

    /** Searches on until the meter has reached {@code until}. Returns whether the deadlines are complete. */
    boolean search(long until) {
        while (head < tail && meter.steps() < until) {
            int entry = risen[head++];
            Timeline list = arcs.entering(nodes[entry], meter);
            long[] times = list.times();
            int from = read[entry] >= 0 ? read[entry] : list.after(earliest - 1 + arcs.gap);
            int to = from;
            for (long deadline = deadlines[entry]; to < times.length && times[to] <= deadline; ) {
                to++;
            }
            read[entry] = to;
            for (int position = to - 1; position >= from; position--) {
                raise(list.node(position), times[position] - arcs.gap);
            }
            meter.add(2L * (to - from) + 4);
        }
        return head == tail;
    }

    /** {@link TimeOrder#NEVER} for a node that does not reach the target. */
    long of(int node) {
        int entry = entries.get(node);
        return entry == 0 ? TimeOrder.NEVER : deadlines[entry - 1];
    }

    private void raise(int node, long deadline) {
        int entry = entries.get(node) - 1;
        if (entry < 0) {
            entry = size++;
            nodes = Growth.toHold(nodes, entry, meter);
            deadlines = Growth.toHold(deadlines, entry, meter);
            read = Growth.toHold(read, entry, meter);
            entries.put(node, size);
            nodes[entry] = node;
            read[entry] = -1;
        } else if (deadline <= deadlines[entry]) {
            return;
        }
        deadlines[entry] = deadline;
        risen = Growth.toHold(risen, tail, meter);
        risen[tail++] = entry;
    }
}
