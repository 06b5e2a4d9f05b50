package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.DepthFirst.Outcome;

/** Every match: a {@link DepthFirst} search from each source. */
final class AllPaths extends Producer {
    private final Sources.Cursor source;
    private final int slices;
    private final DepthFirst search;

    AllPaths(PathGraph graph, Sources sources, Meter meter) {
        super(graph, meter);
        source = sources.new Cursor(meter);
        slices = sources.slices();
        search = DepthFirst.of(graph, meter);
    }

    @Override
    boolean advance(Rows rows, long until) {
        Outcome outcome = search.next(until);
        if (outcome == Outcome.MATCH) {
            search.trail.write(rows);
        } else if (outcome == Outcome.DONE) {
            if (!source.next()) {
                return false;
            }
            search.begin(source.node, source.target);
            search.keepTo(source.slice, slices);
        }
        return true;
    }
}
