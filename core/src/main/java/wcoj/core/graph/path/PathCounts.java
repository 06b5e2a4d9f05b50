package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.intersect.Saturating;
import wcoj.core.graph.path.DepthFirst.Outcome;

/**
 * The number of matches for the wanted ends, by a {@link TimedCount} or a {@link DepthFirst} search from each source.
 * If starts are wanted, a source's rows follow as soon as it is searched. Otherwise they come at the end, and the reader
 * adds up those of all threads.
 */
final class PathCounts extends Producer {
    private static final int BYTES_PER_END = 32;

    private final Sources.Cursor source;
    private final int slices;
    private final boolean wantsStart;
    private final boolean wantsEnd;
    private final DepthFirst search;
    private final @Nullable TimedCount bundles;
    private final Int2LongLinkedOpenHashMap byEnd = new Int2LongLinkedOpenHashMap();
    private long total;
    private int charged;
    private boolean writing;
    private boolean exhausted;

    PathCounts(PathGraph graph, Sources sources, boolean start, boolean end, boolean inBundles, Meter meter) {
        super(graph, meter);
        source = sources.new Cursor(meter);
        slices = sources.slices();
        wantsStart = start;
        wantsEnd = end;
        search = DepthFirst.of(graph, meter);
        bundles = inBundles ? TimedCount.of(graph, this::add, meter) : null;
    }

    @Override
    boolean advance(Rows rows, long until) {
        if (writing) {
            writing = write(rows);
            return writing || !exhausted;
        }
        Outcome outcome = search.next(until);
        if (outcome == Outcome.MATCH) {
            add(search.trail.at(search.trail.length()), 1);
        } else if (outcome == Outcome.DONE) {
            if (wantsStart && (total > 0 || !byEnd.isEmpty())) {
                writing = true;
            } else if (!source.next()) {
                exhausted = true;
                writing = true;
            } else if (bundles != null) {
                bundles.count(source.node, source.target, source.slice, slices);
            } else {
                search.begin(source.node, source.target);
                search.keepTo(source.slice, slices);
            }
        }
        return true;
    }

    private void add(int end, long paths) {
        if (!wantsEnd) {
            total = Saturating.add(total, paths);
            return;
        }
        byEnd.put(end, Saturating.add(byEnd.get(end), paths));
        if (byEnd.size() > charged) {
            meter.charge((long) BYTES_PER_END * byEnd.size());
            charged += byEnd.size();
        }
    }

    /** Writes one row, if there is one. */
    private boolean write(Rows rows) {
        int start = wantsStart ? source.node : Terminals.ANY;
        if (total > 0) {
            addEnds(rows, start, Terminals.ANY, total);
            total = 0;
            return true;
        }
        if (byEnd.isEmpty()) {
            return false;
        }
        int end = byEnd.firstIntKey();
        addEnds(rows, start, end, byEnd.removeFirstLong());
        return true;
    }
}
