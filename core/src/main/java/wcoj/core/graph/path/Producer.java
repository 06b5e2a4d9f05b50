package wcoj.core.graph.path;

import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.join.BatchSource;

/** One thread's part of a search for paths. A subclass does the work in small pieces. */
public abstract class Producer implements BatchSource<Rows> {
    final PathGraph graph;
    final Automaton automaton;
    final Meter meter;

    private final Rows.Decoded decoded = new Rows.Decoded();
    private boolean done;

    Producer(PathGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        automaton = graph.automaton;
        done = automaton.isEmpty();
    }

    /** Does a piece of work that adds at most one row, and ends about at {@code until}. Returns false if none was left. */
    abstract boolean advance(Rows rows, long until);

    @Override
    public final Rows fill(int capacity, long steps) {
        Rows rows = new Rows(decoded, capacity);
        long until = meter.steps() + steps;
        while (!done && !rows.isFull() && meter.steps() < until) {
            meter.add(1);
            done = !advance(rows, until);
        }
        return rows;
    }

    @Override
    public final boolean isDone() {
        return done;
    }

    @Override
    public final long steps() {
        return meter.steps();
    }

    /** A node that is {@link Terminals#ANY} is not wanted, and is written as -1. */
    final void addEnds(Rows rows, int start, int end, long weight) {
        rows.addEnds(toHost(start), toHost(end), weight);
    }

    private int toHost(int node) {
        return node == Terminals.ANY ? -1 : graph.tries.toHost(node);
    }
}
