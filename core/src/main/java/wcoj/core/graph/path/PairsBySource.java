package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.DepthFirst.Outcome;

/**
 * The distinct pairs of ends by a breadth-first search from each source, whose finds a {@link Witness} confirms. Where
 * walks prove nothing, a witness for each pair would repeat much work. So one depth-first search from the start goes
 * first, for as long as it keeps finding new ends; if it finishes, nothing else is needed.
 */
final class PairsBySource extends Producer {
    /** The depth-first search may take this many steps at first, and this many more for each new end. */
    private static final int FIRST_STEPS = 1 << 14;

    private static final int STEPS_PER_END = 1 << 10;

    private final Sources.Cursor source;
    private final boolean forwards;
    private final Frontier frontier;
    private final Witness witness;
    private final DepthFirst scout;

    /** For each node, the last start, plus one, for which the scout has found it. */
    private final IntMap scouted;

    private boolean scouting;
    private long scoutUntil;

    PairsBySource(PathGraph graph, Sources sources, boolean forwards, Meter meter) {
        super(graph, meter);
        this.forwards = forwards;
        source = sources.new Cursor(meter);
        frontier = new Frontier(graph, forwards, meter);
        witness = new Witness(graph, meter);
        scout = DepthFirst.of(graph, meter);
        scouted = new IntMap(graph.tries.nodeLimit(), meter);
    }

    @Override
    boolean advance(Rows rows, long until) {
        if (scouting) {
            scout(rows, until);
            return true;
        }
        int entry = frontier.nextTerminal(automaton.maxLength);
        if (entry < 0) {
            return nextSource();
        }
        int start = forwards ? source.node : frontier.node(entry);
        int end = forwards ? frontier.node(entry) : source.node;
        if (scouted.get(end) != start + 1 && witness.confirms(start, end, frontier.depth(entry))) {
            addEnds(rows, start, end, 1);
        }
        return true;
    }

    private boolean nextSource() {
        if (!source.next()) {
            return false;
        }
        frontier.clear(null);
        scouting = forwards && !automaton.provesMostWalks();
        if (scouting) {
            scout.begin(source.node, source.target);
            scoutUntil = meter.steps() + FIRST_STEPS;
        } else {
            frontier.seed(source.node);
        }
        return true;
    }

    private void scout(Rows rows, long until) {
        Outcome outcome = scout.next(Math.min(until, scoutUntil));
        if (outcome == Outcome.DONE) {
            scouting = false;
            return;
        }
        if (outcome == Outcome.MATCH) {
            int end = scout.trail.at(scout.trail.length());
            if (scouted.get(end) != source.node + 1) {
                scouted.put(end, source.node + 1);
                scoutUntil += STEPS_PER_END;
                addEnds(rows, source.node, end, 1);
            }
        }
        if (meter.steps() >= scoutUntil) {
            scouting = false;
            frontier.seed(source.node);
        }
    }
}
