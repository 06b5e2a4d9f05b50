package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.join.Morsels;

/**
 * Deals the nodes that a search sets out from to its threads. A source may be cut into slices, each a share of its
 * first steps, so that a search from one node has work for all. Thread-safe; a {@link Cursor} is for one thread.
 */
final class Sources {
    private final PathGraph graph;
    private final int count;
    private final int slices;
    private final IntUnaryOperator nodes;
    private final IntUnaryOperator targets;
    private final boolean areStarts;
    private final Morsels morsels = new Morsels();

    private Sources(
            PathGraph graph,
            int count,
            int slices,
            IntUnaryOperator nodes,
            IntUnaryOperator targets,
            boolean areStarts) {
        this.graph = graph;
        this.count = count;
        this.slices = slices;
        this.nodes = nodes;
        this.targets = targets;
        this.areStarts = areStarts;
    }

    static Sources starts(PathGraph graph, int slices) {
        Terminals terminals = graph.terminals;
        return new Sources(graph, terminals.startCount(), slices, terminals::start, terminals::target, true);
    }

    /** Only the starts from which a walk leads to an end, nearest first. Takes a backward search from all the ends. */
    static Sources startsNearEnds(PathGraph graph, Meter meter) {
        Frontier frontier = new Frontier(graph, false, meter);
        frontier.seedAll();
        IntArrayList starts = new IntArrayList();
        for (int entry; (entry = frontier.nextTerminal(graph.automaton.maxLength)) >= 0; ) {
            starts.add(frontier.node(entry));
        }
        return new Sources(graph, starts.size(), 1, starts::getInt, graph.terminals::target, true);
    }

    static Sources ends(PathGraph graph) {
        return new Sources(graph, graph.terminals.endCount(), 1, graph.terminals::end, i -> Terminals.ANY, false);
    }

    int slices() {
        return slices;
    }

    final class Cursor {
        int node;
        int target;
        int slice;

        private final Meter meter;
        private int next;
        private int end;

        Cursor(Meter meter) {
            this.meter = meter;
        }

        boolean next() {
            while (true) {
                if (next == end) {
                    next = morsels.claim(0);
                    end = Morsels.end(next);
                }
                int index = next / slices;
                if (index >= count) {
                    return false;
                }
                slice = next++ % slices;
                node = nodes.applyAsInt(index);
                meter.add(1);
                if (areStarts ? mayStart() : graph.isEnd(node, meter)) {
                    target = targets.applyAsInt(index);
                    return true;
                }
            }
        }

        private boolean mayStart() {
            return (graph.mayHaveRing(node) || graph.automaton.minLength == 0) && graph.isStart(node, meter);
        }
    }
}
