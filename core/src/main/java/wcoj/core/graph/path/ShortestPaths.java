package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.DepthFirst.Outcome;

/**
 * The shortest matches of each pair of ends. A {@link Meeting} finds the shortest walk of a given pair, and one {@link
 * Frontier} those of all pairs with the same source. If one match is wanted and that walk is sure to be one, it is read
 * off the search's tree. Otherwise {@link Deepening} sets out from its length.
 */
final class ShortestPaths extends Producer {
    private final Sources.Cursor source;
    private final boolean forwards;
    private final boolean wantsOne;
    private final Meeting meeting;
    private final Trail trail;
    private final Deepening deepening;
    private final ArcList list = new ArcList();

    /** The entries from a start to the node where the two sides meet, last first. */
    private int[] lineage = IntArrays.EMPTY_ARRAY;

    /** The ends that the current source has not reached yet. */
    private int unreached;

    /** @param forwards whether the sources are starts, rather than ends */
    ShortestPaths(PathGraph graph, Sources sources, boolean forwards, long k, boolean groups, Meter meter) {
        super(graph, meter);
        this.forwards = forwards;
        source = sources.new Cursor(meter);
        wantsOne = k == 1 && !groups;
        meeting = new Meeting(graph, meter);
        DepthFirst search = DepthFirst.of(graph, meter);
        trail = search.trail;
        deepening = new Deepening(search, k, groups);
    }

    @Override
    boolean advance(Rows rows, long until) {
        Outcome outcome = deepening.next(until);
        if (outcome == Outcome.MATCH) {
            trail.write(rows);
        }
        return outcome != Outcome.DONE || nextOfSource(rows) || nextSource(rows);
    }

    private boolean nextOfSource(Rows rows) {
        Frontier frontier = forwards ? meeting.ahead : meeting.behind;
        int entry = unreached-- > 0 ? frontier.nextTerminal(automaton.maxLength) : -1;
        if (entry < 0) {
            unreached = 0;
            return false;
        }
        int start = forwards ? source.node : frontier.node(entry);
        int end = forwards ? frontier.node(entry) : source.node;
        if (wantsOne && automaton.proves(frontier.depth(entry), start == end)) {
            writeWalk(rows, start, forwards ? entry : -1, forwards ? -1 : entry);
        } else {
            deepening.begin(start, end, frontier.depth(entry), forwards ? frontier : null);
        }
        return true;
    }

    private boolean nextSource(Rows rows) {
        if (!source.next()) {
            return false;
        }
        if (source.target == Terminals.ANY) {
            Frontier frontier = forwards ? meeting.ahead : meeting.behind;
            frontier.clear(null);
            frontier.seed(source.node);
            unreached = forwards ? graph.terminals.endCount() : graph.terminals.startCount();
            return true;
        }
        int length = meeting.distance(source.node, source.target);
        if (length == Frontier.UNREACHABLE) {
            return true;
        }
        if (wantsOne && automaton.proves(length, source.node == source.target)) {
            writeWalk(rows, source.node, meeting.aheadEntry(), meeting.behindEntry());
        } else {
            meeting.finishLevel();
            deepening.begin(source.node, source.target, length, meeting.ahead);
        }
        return true;
    }

    /** Writes the walk up to an entry of the forward search and on from one of the backward search; -1 for none. */
    private void writeWalk(Rows rows, int start, int aheadEntry, int behindEntry) {
        trail.begin(start);
        int crossed = 0;
        int steps = 0;
        for (int entry = aheadEntry;
                entry >= 0 && meeting.ahead.parent(entry) >= 0;
                entry = meeting.ahead.parent(entry)) {
            lineage = Growth.toHold(lineage, steps, meter);
            lineage[steps++] = entry;
        }
        while (steps > 0) {
            crossed = step(meeting.ahead, lineage[--steps], crossed);
        }
        for (int entry = behindEntry; entry >= 0 && meeting.behind.parent(entry) >= 0; ) {
            entry = meeting.behind.parent(entry);
            crossed = step(meeting.behind, entry, crossed);
        }
        while (crossed < automaton.pattern.junctions().size()) {
            trail.reach(crossed++);
        }
        trail.write(rows);
    }

    /** Takes any edge to the entry's node. Takes and returns the number of junctions that the path has crossed. */
    private int step(Frontier frontier, int entry, int crossed) {
        int hop = frontier.state(entry);
        for (int junction = crossed; junction <= automaton.segmentOf(hop); junction++) {
            trail.reach(junction);
        }
        graph.forwards[hop].open(trail.at(trail.length()), list, meter);
        trail.push(list.edges[list.firstEdge(list.find(frontier.node(entry)))], frontier.node(entry));
        return automaton.segmentOf(hop) + 1;
    }
}
