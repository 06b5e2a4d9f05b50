package wcoj.core.graph.path;

import static java.util.Objects.requireNonNull;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.TimedArcs.Timeline;
import wcoj.core.pattern.path.TimeOrder;

/**
 * Counts paths in strict time order without listing them. First edges with the same {@linkplain TimedArcs#horizon
 * horizon} allow the same later edges, so a subclass counts for all of them at once. For one thread.
 */
abstract class TimedCount {
    /** Takes a number of paths that end at a node. */
    interface Sink {
        void add(int end, long paths);
    }

    final Automaton automaton;
    final TimedArcs arcs;
    final Meter meter;

    /** Of the first edges that are being counted. */
    int start;

    int target;
    long earliest;
    long horizon;

    private final PathGraph graph;
    private final Deadlines deadlines;
    private final Sink sink;

    TimedCount(PathGraph graph, Sink sink, Meter meter) {
        this.graph = graph;
        this.sink = sink;
        this.meter = meter;
        automaton = graph.automaton;
        arcs = requireNonNull(graph.timed);
        deadlines = new Deadlines(arcs, graph.tries.nodeLimit(), meter);
    }

    /** A strict order keeps edges apart by itself, so its trails are its walks. */
    static TimedCount of(PathGraph graph, Sink sink, Meter meter) {
        return graph.automaton.nodesDiffer()
                ? new BundleCount(graph, sink, meter)
                : new LayeredCount(graph, sink, meter);
    }

    /** Counts the paths that begin with a range of the start's edges. */
    abstract void countFrom(Timeline first, int from, int to);

    /** Counts one of several disjoint shares of the paths from a start. */
    final void count(int start, int target, int slice, int slices) {
        if (target != Terminals.ANY && !graph.accepts(target, 0, meter)) {
            return;
        }
        this.start = start;
        this.target = target;
        Timeline first = arcs.leaving(start, meter);
        long[] times = first.times();
        int end = (int) (times.length * (slice + 1L) / slices);
        for (int from = (int) ((long) times.length * slice / slices), to; from < end; from = to) {
            earliest = times[from];
            horizon = arcs.horizon(earliest, target, meter);
            to = from + 1;
            if (earliest > horizon) {
                continue;
            }
            while (to < end && sharesHorizon(times[to])) {
                to++;
            }
            if (target != Terminals.ANY) {
                deadlines.aimAt(target, earliest, horizon);
                deadlines.search(Long.MAX_VALUE);
            }
            countFrom(first, from, to);
        }
    }

    /** Whether a path that arrives at this node at this time, within the horizon, may still reach the target. */
    final boolean isInTime(int node, long time) {
        return target == Terminals.ANY || time <= deadlines.of(node);
    }

    /** A first edge that is in no match does no harm among the others. */
    private boolean sharesHorizon(long time) {
        long own = arcs.horizon(time, target, meter);
        return time <= horizon && (own == horizon || own == TimeOrder.NEVER);
    }

    /** Counts paths of this length to this node, if they are matches. */
    final void arrive(int node, int length, long paths) {
        if (length >= automaton.minLength
                && (target == Terminals.ANY ? graph.accepts(node, 0, meter) : node == target)) {
            sink.add(node, paths);
        }
    }
}
