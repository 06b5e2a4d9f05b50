package wcoj.core.graph.path;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.TimedArcs.Timeline;

/**
 * The depth-first search for a pattern with a time order. The steps from a node are a range of its {@link Timeline}.
 * {@link Deadlines} prune them, once the search has taken as many steps as finding those does.
 */
final class TimedSearch extends DepthFirst {
    private static final int FRAME_BYTES = 40;

    private final TimedArcs arcs;
    private final Deadlines deadlines;
    private Frame[] frames = new Frame[0];
    private long horizon;

    /** Whether the deadlines are aimed at this start's target and horizon, and whether they are complete. */
    private boolean aimed;

    private boolean prunes;

    private static final class Frame {
        /** Null until the first step from the frame's node. */
        @Nullable
        Timeline list;

        int next;

        /** Of the step that was last taken from the frame's node. */
        long time;
    }

    TimedSearch(PathGraph graph, TimedArcs arcs, Meter meter) {
        super(graph, meter);
        this.arcs = arcs;
        deadlines = new Deadlines(arcs, graph.tries.nodeLimit(), meter);
    }

    @Override
    void arrive() {
        int length = trail.length();
        if (length >= frames.length) {
            frames = Growth.toHold(frames, length, Frame::new, FRAME_BYTES, meter);
        }
        frames[length].list = null;
        if (length == 0) {
            forgetDeadlines();
        }
    }

    @Override
    int stateAt(int length) {
        return length == 0 ? automaton.start : 0;
    }

    /** With one hop, the bounds on the length say it all. */
    @Override
    boolean mayLeaveSegment() {
        return true;
    }

    @Override
    void earn(long steps) {
        if (!prunes && target() != Terminals.ANY && trail.length() > 0) {
            if (!aimed) {
                deadlines.aimAt(target(), frames[0].time, horizon);
                aimed = true;
            }
            prunes = deadlines.search(meter.steps() + steps);
        }
    }

    @Override
    boolean descend() {
        int length = trail.length();
        Frame frame = frames[length];
        Timeline list = frame.list;
        if (list == null) {
            if (length == 0 && !cross(automaton.movesFrom[automaton.start][0])) {
                return false;
            }
            list = arcs.leaving(trail.at(length), meter);
            frame.list = list;
            frame.next = length == 0 ? 0 : list.after(frames[length - 1].time - 1 + arcs.gap);
        }
        while (frame.next < list.size()) {
            int position = frame.next++;
            long time = list.times()[position];
            meter.add(1);
            if (length == 0) {
                if (!isInSlice(position) || !beginsAt(time)) {
                    continue;
                }
            } else if (time > horizon) {
                return false;
            }
            int node = list.node(position);
            if ((!prunes || time <= deadlines.of(node))
                    && fits(stepsAfter(node, 0))
                    && push(list.edge(position), node, 0)) {
                frame.time = time;
                return true;
            }
        }
        return false;
    }

    /** First edges come in the order of their times, so deadlines for the same horizon still hold. */
    private boolean beginsAt(long time) {
        long next = arcs.horizon(time, target(), meter);
        if (time > next) {
            return false;
        }
        if (next != horizon) {
            horizon = next;
            forgetDeadlines();
        }
        return true;
    }

    private void forgetDeadlines() {
        aimed = false;
        prunes = false;
    }
}
