package wcoj.core.graph.path;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Frontier.Fence;

/**
 * Lower bounds on the steps to a target, which prune a depth-first search (PathEnum; Sun and others, 2021). The backward
 * search behind them gets as many steps as the depth-first search has taken. So it at most doubles the cost, and a
 * search that touches little pays little. For one thread.
 */
final class Distances {
    private static final int NO_TARGET = -2;

    private final PathGraph graph;
    private final Meter meter;
    private final Frontier frontier;
    private int target = NO_TARGET;

    /** For any of the ends, how many are still to be seeded. Until none is, nothing is known. */
    private int unseeded;

    /** The length of the prefix that the distances avoid, or -1. */
    private int avoided = -1;

    private long credit;

    Distances(PathGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        frontier = new Frontier(graph, false, meter);
    }

    /** Keeps what is known if the target is the same. */
    void aimAt(int target) {
        if (target != this.target || avoided >= 0) {
            reset(target, null);
            this.target = target;
        }
    }

    /**
     * Knows only the walks of at most {@code length} edges from the seed of {@code ahead} to the target, and those
     * exactly. For shortest walks these are the lists of predecessors.
     */
    void confine(int target, Frontier ahead, int length) {
        reset(target, (list, position, state, depth) -> ahead.atLeast(list.nodes[position], state) <= length - depth);
        this.target = NO_TARGET;
        while (frontier.pending() > 0) {
            frontier.expand();
        }
    }

    /** Starts over, with the walks that avoid the first {@code prefix} steps of the path. */
    void avoid(Trail trail, int prefix) {
        reset(target, trail.fence(prefix, target));
        avoided = prefix;
    }

    /** Starts over if the path has lost a step that the distances avoid. */
    void shortenedTo(int length) {
        if (length < avoided) {
            reset(target, null);
        }
    }

    /** Whether the distance to a single target is known, and is less than the true one. */
    boolean misleads(int node, int state, int truth) {
        return target >= 0 && frontier.find(node, state) >= 0 && frontier.atLeast(node, state) < truth;
    }

    int atLeast(int node, int state) {
        return unseeded > 0 ? 0 : frontier.atLeast(node, state);
    }

    void earn(long steps) {
        if (target == Terminals.ANY && graph.endsAnywhere()) {
            return;
        }
        long until = meter.steps() + credit + steps;
        while (unseeded > 0 && meter.steps() < until) {
            frontier.seed(graph.terminals.end(--unseeded));
        }
        while (frontier.radius() < graph.automaton.maxLength - 1 && frontier.pending() > 0 && meter.steps() < until) {
            frontier.expand();
        }
        credit = Math.min(0, until - meter.steps());
    }

    private void reset(int target, @Nullable Fence fence) {
        frontier.clear(fence);
        frontier.reachStarts(Frontier.NO_START);
        credit = 0;
        avoided = -1;
        unseeded = target == Terminals.ANY ? graph.terminals.endCount() : 0;
        if (target != Terminals.ANY) {
            frontier.seed(target);
        }
    }
}
