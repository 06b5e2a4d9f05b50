package wcoj.core.graph.path;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Automaton.Move;
import wcoj.core.pattern.path.PathPattern.PrefixTest;
import wcoj.core.pattern.path.PathPattern.Repeats;

/**
 * Lists the matches from one start, depth first with an explicit stack; a subclass chooses the steps. It checks all of
 * the pattern, so it is the judge of what breadth-first searches find. For one thread.
 *
 * <p>{@link Distances} ignore what the path has used up. After a bridge into a clique, {@code (a)-[*]-(a)} seems to be two
 * steps from home for ever. So a search that has long found nothing looks for the shortest prefix from which no walk
 * leads to the target any more, and drops it. If there is none, but the way is longer than it seemed, the distances are found anew. Where {@link Automaton#proves} holds, the delay between matches is then
 * polynomial (Read and Tarjan, 1975).
 */
abstract class DepthFirst {
    enum Outcome {
        MATCH,
        PAUSED,
        DONE
    }

    /** With more steps left than this, a search could wander far. */
    static final int STEPS_TO_WANDER = 6;

    private static final int STEPS_PER_PUSH = 4;
    private static final int STEPS_PER_REVIEW = 32;
    private static final int FIRST_PATIENCE = 256;

    /** The search takes this many steps for each that it spends on looking for dead ends. */
    private static final int STEPS_PER_CHECKING_STEP = 4;

    /** Distances ignore times, so they prune less where there is a time order. */
    private static final int TIMED_STEPS_PER_DISTANCE_STEP = 8;

    final PathGraph graph;
    final Automaton automaton;
    final Meter meter;
    final Trail trail;

    private final Distances distances;
    private final Meeting deadEnds;
    private int target;
    private int component;
    private int minLength;
    private int maxLength;
    private int slice;
    private int slices;
    private boolean arrived;
    private long nextLength;
    private long reviewed;

    /** The steps since the last match or check, and how short the path has been since. */
    private long fruitless;

    private int shallowest;
    private long patience;

    DepthFirst(PathGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        automaton = graph.automaton;
        trail = new Trail(graph, meter);
        distances = new Distances(graph, meter);
        deadEnds = new Meeting(graph, meter);
    }

    static DepthFirst of(PathGraph graph, Meter meter) {
        return graph.timed == null ? new AutomatonSearch(graph, meter) : new TimedSearch(graph, graph.timed, meter);
    }

    /** Prepares for the steps from the path's last node. */
    abstract void arrive();

    /** Takes the next step from the path's last node, through {@link #push}. Returns whether there was one. */
    abstract boolean descend();

    /** The state after that many steps of the path. */
    abstract int stateAt(int length);

    /** Whether the segment of the path's last step was repeated often enough. */
    abstract boolean mayLeaveSegment();

    /** Lets a subclass spend as many steps on pruning as the search has taken. */
    void earn(long steps) {}

    /** Starts over, for the matches with a length in the given range. */
    final void begin(int start, int target, int minLength, int maxLength) {
        distances.aimAt(target);
        restart(start, target, minLength, maxLength);
    }

    final void begin(int start, int target) {
        begin(start, target, automaton.minLength, automaton.maxLength);
    }

    /** Starts over, for the matches that are as long as the shortest walk, which {@code ahead} has found. */
    final void beginShortest(int start, int target, Frontier ahead, int length) {
        distances.confine(target, ahead, length);
        restart(start, target, length, length);
        nextLength = length + 1L;
    }

    /** Keeps the search that has just begun to one of several disjoint shares of its first steps. */
    final void keepTo(int slice, int slices) {
        this.slice = slice;
        this.slices = slices;
    }

    /** Searches on until the {@link #trail} is a match, or the meter has reached {@code until}. */
    final Outcome next(long until) {
        while (trail.length() >= 0) {
            if (arrived) {
                arrived = false;
                arrive();
                if (isMatch()) {
                    fruitless = 0;
                    shallowest = trail.length();
                    return Outcome.MATCH;
                }
            } else if (meter.steps() - reviewed >= STEPS_PER_REVIEW) {
                review();
                if (meter.steps() >= until) {
                    return Outcome.PAUSED;
                }
            } else if (mayGoOn() && descend()) {
                arrived = true;
            } else {
                backtrack();
            }
        }
        return Outcome.DONE;
    }

    final boolean exists(int start, int target) {
        begin(start, target);
        return next(Long.MAX_VALUE) == Outcome.MATCH;
    }

    /** After a search has ended, a lower bound on the lengths of the matches that were too long for it. */
    final long nextLength() {
        return nextLength;
    }

    final int target() {
        return target;
    }

    /** How many steps may follow the next one. */
    final int stepsLeft() {
        return maxLength - trail.length() - 1;
    }

    /** How many steps must follow the next one. */
    final int stepsNeeded() {
        return Math.max(0, minLength - trail.length() - 1);
    }

    final boolean isInSlice(int position) {
        return slices == 1 || trail.length() > 0 || position % slices == slice;
    }

    /** A lower bound on the steps that follow one to this node, or {@link Frontier#UNREACHABLE} if none may be taken. */
    final int stepsAfter(int node, int hop) {
        return graph.component(node) != component || trail.blocksNode(node, trail.length())
                ? Frontier.UNREACHABLE
                : distances.atLeast(node, hop);
    }

    /** Whether that many steps, from {@link #stepsAfter}, may follow the next one. */
    final boolean fits(int steps) {
        if (steps == Frontier.UNREACHABLE) {
            return false;
        }
        if (steps > stepsLeft()) {
            nextLength = Math.min(nextLength, trail.length() + 1L + steps);
            return false;
        }
        return true;
    }

    /** Notes that steps were left out for the bound on the length. */
    final void cutOff() {
        nextLength = Math.min(nextLength, maxLength + 1L);
    }

    /** Takes a step unless its edge is used up or its hop's test fails. */
    final boolean push(int edge, int node, int hop) {
        meter.add(STEPS_PER_PUSH);
        if (trail.blocksEdge(edge, trail.length())) {
            return false;
        }
        trail.push(edge, node);
        if (passes(automaton.hops[hop].test())) {
            return true;
        }
        trail.pop();
        return false;
    }

    /** Crosses the move's junctions at the path's last node, if their filters and tests allow it. */
    final boolean cross(Move move) {
        if (!graph.allows(move, trail.at(trail.length()), meter)) {
            return false;
        }
        for (int junction = move.firstJunction(); junction < move.endJunction(); junction++) {
            trail.reach(junction);
            if (!passes(automaton.pattern.junctions().get(junction).test())) {
                return false;
            }
        }
        return true;
    }

    private boolean passes(@Nullable PrefixTest test) {
        if (test == null) {
            return true;
        }
        meter.add(NodeTest.HOST_STEPS + (long) trail.length());
        return test.test(trail);
    }

    private void restart(int start, int target, int minLength, int maxLength) {
        this.target = target;
        this.minLength = minLength;
        component = graph.component(start);
        boolean staysPut =
                component == Components.NO_CYCLE || (start == target && automaton.pattern.repeats() == Repeats.ACYCLIC);
        this.maxLength = staysPut ? 0 : maxLength;
        keepTo(0, 1);
        trail.begin(start);
        meter.add(STEPS_PER_PUSH);
        arrived = true;
        nextLength = Long.MAX_VALUE;
        reviewed = meter.steps();
        fruitless = 0;
        shallowest = 0;
        patience = FIRST_PATIENCE;
    }

    private boolean isMatch() {
        int length = trail.length();
        int node = trail.at(length);
        if (length < minLength || (length == 0 && slice > 0) || (target != Terminals.ANY && node != target)) {
            return false;
        }
        Move move = automaton.accepting[stateAt(length)];
        return move != null && graph.terminals.isEnd(node) && mayLeaveSegment() && cross(move);
    }

    private boolean mayGoOn() {
        int length = trail.length();
        if (length > 0 && trail.nodesDiffer() && (trail.at(length) == target || trail.at(length) == trail.at(0))) {
            return false;
        }
        if (length == maxLength) {
            cutOff();
        }
        return length < maxLength;
    }

    private void backtrack() {
        trail.pop();
        shallowest = Math.min(shallowest, trail.length());
        distances.shortenedTo(trail.length());
    }

    private void review() {
        long steps = meter.steps() - reviewed;
        distances.earn(graph.timed == null ? steps : steps / TIMED_STEPS_PER_DISTANCE_STEP);
        earn(steps);
        fruitless += steps;
        if (fruitless >= patience) {
            checkProgress();
            fruitless = 0;
            shallowest = trail.length();
        }
        reviewed = meter.steps();
    }

    /** A prefix that is dead stays so when it is extended, which allows a binary search. */
    private void checkProgress() {
        int dead = Math.min(shallowest + 1, trail.length());
        int distance = distanceAfter(dead);
        if (distance != Frontier.UNREACHABLE) {
            if (maxLength - dead > STEPS_TO_WANDER && distances.misleads(trail.at(dead), stateAt(dead), distance)) {
                distances.avoid(trail, dead);
                patience *= 2;
            }
            return;
        }
        // The step before is tried first, since it has mostly been checked and found alive.
        for (int alive = -1, middle = dead - 1; dead - alive > 1; middle = (alive + dead) / 2) {
            if (distanceAfter(middle) == Frontier.UNREACHABLE) {
                dead = middle;
            } else {
                alive = middle;
            }
        }
        while (trail.length() >= dead) {
            backtrack();
        }
        cutOff();
    }

    private int distanceAfter(int prefix) {
        long until = meter.steps() + patience / STEPS_PER_CHECKING_STEP;
        int distance = deadEnds.distanceAfter(trail, prefix, stateAt(prefix), target, maxLength - prefix, until);
        if (distance == Meeting.UNKNOWN) {
            patience = Math.max(2 * patience, patience + STEPS_PER_CHECKING_STEP * (meter.steps() - until));
        }
        return distance;
    }
}
