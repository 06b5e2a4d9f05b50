package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Automaton.Move;

/**
 * The depth-first search for any pattern without a time order. It counts repetitions, which the automaton cannot. Where
 * it could wander far, it tries the arc nearest to the target first.
 */
final class AutomatonSearch extends DepthFirst {
    private static final int FRAME_BYTES = 104;

    private Frame[] frames = new Frame[0];

    /** Where the search is among the steps from one node of the path. */
    private static final class Frame {
        final ArcList list = new ArcList();
        int state;
        int repetition;
        int nextMove;

        /** Of the current move. */
        int hop;

        int hopRepetition;
        long longestAfter;

        /** The position that is tried out of turn, or -1. */
        int nearest;

        int nextPosition;
        int endPosition;

        /** Of the current arc. */
        int neighbour;

        int nextEdge;
        int endEdge;
    }

    AutomatonSearch(PathGraph graph, Meter meter) {
        super(graph, meter);
    }

    @Override
    void arrive() {
        int length = trail.length();
        if (length >= frames.length) {
            frames = Growth.toHold(frames, length, Frame::new, FRAME_BYTES, meter);
        }
        Frame frame = frames[length];
        frame.state = length == 0 ? automaton.start : frames[length - 1].hop;
        frame.repetition = length == 0 ? 0 : frames[length - 1].hopRepetition;
        frame.nextMove = 0;
        frame.nextPosition = frame.endPosition;
        frame.nextEdge = frame.endEdge;
    }

    @Override
    int stateAt(int length) {
        return frames[length].state;
    }

    @Override
    boolean mayLeaveSegment() {
        Frame frame = frames[trail.length()];
        return frame.state == automaton.start
                || frame.repetition >= automaton.segment(frame.state).min();
    }

    @Override
    boolean descend() {
        Frame frame = frames[trail.length()];
        do {
            while (frame.nextEdge < frame.endEdge) {
                if (push(frame.list.edges[frame.nextEdge++], frame.neighbour, frame.hop)) {
                    return true;
                }
            }
        } while (nextArc(frame) || nextMove(frame));
        return false;
    }

    private boolean nextArc(Frame frame) {
        int from = frame.nextPosition;
        boolean found = false;
        while (!found && frame.nextPosition < frame.endPosition) {
            int position = frame.nextPosition++;
            found = position != frame.nearest && enter(frame, position);
        }
        meter.add(frame.nextPosition - from);
        return found;
    }

    private boolean enter(Frame frame, int position) {
        int node = frame.list.nodes[position];
        int steps = stepsAfter(node, frame.hop);
        if (steps > frame.longestAfter || !fits(steps) || !isInSlice(position)) {
            return false;
        }
        frame.neighbour = node;
        frame.nextEdge = frame.list.firstEdge(position);
        frame.endEdge = frame.list.firstEdge(position + 1);
        return true;
    }

    private boolean nextMove(Frame frame) {
        Move[] moves = automaton.movesFrom[frame.state];
        while (frame.nextMove < moves.length) {
            Move move = moves[frame.nextMove++];
            frame.hopRepetition = automaton.repetitionAfter(move, frame.repetition);
            if (frame.hopRepetition > 0 && cross(move)) {
                open(frame, move.hop());
                return true;
            }
        }
        return false;
    }

    private void open(Frame frame, int hop) {
        ArcList list = frame.list;
        graph.forwards[hop].open(trail.at(trail.length()), list, meter);
        frame.hop = hop;
        frame.longestAfter = automaton.longestAfter(hop, frame.hopRepetition);
        frame.nextPosition = list.from;
        frame.endPosition = list.to;
        frame.nearest = -1;
        long left = Math.min(frame.longestAfter, stepsLeft());
        if (list.to - list.from < 2 || (target() == Terminals.ANY && graph.endsAnywhere())) {
            return;
        }
        if (left == 0 && target() != Terminals.ANY) {
            cutOff();
            frame.nextPosition = list.to;
            frame.nearest = list.find(target());
        } else if (left > STEPS_TO_WANDER) {
            frame.nearest = nearest(list, hop);
        }
        if (frame.nearest >= 0) {
            enter(frame, frame.nearest);
        }
    }

    /** A path that is still too short keeps its distance instead, or it would use up the ways to the target. */
    private int nearest(ArcList list, int hop) {
        int nearest = -1;
        int least = Frontier.UNREACHABLE;
        int position = list.from;
        for (; position < list.to && least > 0; position++) {
            int steps = stepsAfter(list.nodes[position], hop);
            int detour = steps == Frontier.UNREACHABLE ? steps : Math.abs(steps - stepsNeeded());
            if (detour < least && !trail.blocksEdges(list, position, trail.length())) {
                least = detour;
                nearest = position;
            }
        }
        meter.add(position - list.from);
        return nearest;
    }
}
