package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Frontier.Fence;

/**
 * The length of a shortest accepted walk to a target, by breadth-first searches from both ends (Pohl, 1971). The smaller
 * frontier takes the next level, so a dead end on either side ends the search at once. For one thread.
 */
final class Meeting {
    /** The budget was spent. */
    static final int UNKNOWN = -1;

    final Frontier ahead;
    final Frontier behind;

    private final Automaton automaton;
    private final Meter meter;
    private int aheadEntry;
    private int behindEntry;

    /** The side and the depth of the level that was being expanded when the two met. */
    private Frontier last;

    private int lastDepth;

    Meeting(PathGraph graph, Meter meter) {
        this.meter = meter;
        automaton = graph.automaton;
        ahead = new Frontier(graph, true, meter);
        behind = new Frontier(graph, false, meter);
        last = ahead;
    }

    /** The length, or {@link Frontier#UNREACHABLE} if it exceeds the pattern's bound. */
    int distance(int start, int target) {
        ahead.clear(null);
        behind.clear(null);
        return search(start, automaton.start, target, automaton.maxLength, Long.MAX_VALUE);
    }

    /**
     * The same for the rest of a path after its first {@code prefix} steps, which end in the given state. The rest avoids
     * what those steps block. The result is {@link #UNKNOWN} once the meter has passed {@code until}.
     */
    int distanceAfter(Trail trail, int prefix, int state, int target, int limit, long until) {
        Fence fence = trail.fence(prefix, target);
        ahead.clear(fence);
        behind.clear(fence);
        return search(trail.at(prefix), state, target, limit, until);
    }

    /** Where the two sides met, as an entry of {@link #ahead}. */
    int aheadEntry() {
        return aheadEntry;
    }

    int behindEntry() {
        return behindEntry;
    }

    /** Completes the level in which the sides met, so that every shortest walk has an entry that both have reached. */
    void finishLevel() {
        while (last.radius() == lastDepth) {
            last.expand();
        }
    }

    private int search(int node, int state, int target, int limit, long until) {
        ahead.seed(node, state);
        lastDepth = -1;
        if (target == Terminals.ANY) {
            return searchAhead(limit, until);
        }
        behind.reachStarts(state == automaton.start ? node : Frontier.NO_START);
        behind.seed(target);
        if (meets(ahead, behind, 0)) {
            return 0;
        }
        while ((long) ahead.radius() + behind.radius() < limit) {
            last = ahead.pending() <= behind.pending() ? ahead : behind;
            Frontier other = last == ahead ? behind : ahead;
            lastDepth = last.radius();
            while (last.radius() == lastDepth) {
                int known = last.size();
                last.expand();
                if (meets(last, other, known)) {
                    return ahead.depth(aheadEntry) + behind.depth(behindEntry);
                }
                if (meter.steps() > until) {
                    return UNKNOWN;
                }
            }
        }
        return Frontier.UNREACHABLE;
    }

    private int searchAhead(int limit, long until) {
        for (int depth = 0; meter.steps() <= until; depth++) {
            aheadEntry = ahead.nextTerminal(depth);
            if (aheadEntry >= 0) {
                return ahead.depth(aheadEntry);
            }
            if (depth >= limit || ahead.pending() == 0) {
                return Frontier.UNREACHABLE;
            }
        }
        return UNKNOWN;
    }

    /** Whether the other side has reached one of this side's entries from {@code from} on. */
    private boolean meets(Frontier side, Frontier other, int from) {
        for (int entry = from; entry < side.size(); entry++) {
            int twin = other.find(side.node(entry), side.state(entry));
            if (twin >= 0) {
                aheadEntry = side == ahead ? entry : twin;
                behindEntry = side == ahead ? twin : entry;
                return true;
            }
        }
        return false;
    }
}
