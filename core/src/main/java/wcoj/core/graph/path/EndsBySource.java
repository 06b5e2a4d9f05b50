package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;

/** The sources that have a match, each with its target if it has one: a {@link Witness} is asked about each. */
final class EndsBySource extends Producer {
    private final Sources.Cursor source;
    private final boolean forwards;
    private final Witness witness;

    /** @param forwards whether the sources are starts, rather than ends */
    EndsBySource(PathGraph graph, Sources sources, boolean forwards, Meter meter) {
        super(graph, meter);
        this.forwards = forwards;
        source = sources.new Cursor(meter);
        witness = new Witness(graph, meter);
    }

    @Override
    boolean advance(Rows rows, long until) {
        if (!source.next()) {
            return false;
        }
        if (forwards && witness.exists(source.node, source.target)) {
            addEnds(rows, source.node, source.target, 1);
        } else if (!forwards && witness.endsAt(source.node)) {
            addEnds(rows, Terminals.ANY, source.node, 1);
        }
        return true;
    }
}
