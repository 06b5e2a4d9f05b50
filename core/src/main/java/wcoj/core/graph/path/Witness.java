package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.pattern.path.PathPattern;
import wcoj.core.pattern.path.PathPattern.Repeats;

/**
 * Decides whether a match exists, by the cheapest method that is exact: components, then a shortest walk, then a
 * depth-first search that stops at the first match. For one thread.
 */
final class Witness {
    private final PathGraph graph;
    private final Automaton automaton;
    private final Meter meter;
    private final Meeting meeting;
    private final DepthFirst search;
    private final ArcList list = new ArcList();

    Witness(PathGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        automaton = graph.automaton;
        meeting = new Meeting(graph, meter);
        search = DepthFirst.of(graph, meter);
    }

    /** Whether each node in a component of several starts a match, since a cycle through it has two steps or more. */
    static boolean componentsDecide(Automaton automaton) {
        return automaton.hops.length == 1 && automaton.maxLength == PathPattern.UNBOUNDED && automaton.proves(2, true);
    }

    /** @param target may be {@link Terminals#ANY} */
    boolean exists(int start, int target) {
        if (graph.hasComponents() && graph.component(start) > 0 && componentsDecide(automaton)) {
            return graph.accepts(start, 0, meter);
        }
        if (!automaton.provesMostWalks()) {
            return search.exists(start, target);
        }
        int length = meeting.distance(start, target);
        if (length == Frontier.UNREACHABLE) {
            return false;
        }
        int end = target == Terminals.ANY ? meeting.ahead.node(meeting.aheadEntry()) : target;
        if (automaton.proves(length, start == end)) {
            return true;
        }
        boolean isRing =
                start == target && automaton.hops.length == 1 && automaton.pattern.repeats() != Repeats.ACYCLIC;
        return isRing ? hasRing(start) : search.exists(start, target);
    }

    /** For a single hop. After a first step, the shortest way back that avoids the step's edge completes a cycle. */
    private boolean hasRing(int start) {
        boolean tooShort = false;
        graph.forwards[0].open(start, list, meter);
        for (int position = list.from; position < list.to && automaton.maxLength > 0; position++) {
            search.trail.begin(start);
            search.trail.push(list.edges[list.firstEdge(position)], list.nodes[position]);
            int back = meeting.distanceAfter(search.trail, 1, 0, start, automaton.maxLength - 1, Long.MAX_VALUE);
            if (back != Frontier.UNREACHABLE && back + 1 >= automaton.minLength) {
                return true;
            }
            tooShort |= back != Frontier.UNREACHABLE;
        }
        return tooShort && search.exists(start, start);
    }

    /** The same for two nodes whose shortest walk is known. */
    boolean confirms(int start, int end, int length) {
        return automaton.proves(length, start == end) || search.exists(start, end);
    }

    /** Whether a match from any of the starts ends at this node. */
    boolean endsAt(int end) {
        Frontier behind = meeting.behind;
        behind.clear(null);
        behind.seed(end);
        for (int entry; (entry = behind.nextTerminal(automaton.maxLength)) >= 0; ) {
            if (confirms(behind.node(entry), end, behind.depth(entry))) {
                return true;
            }
        }
        return false;
    }
}
