package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Automaton.Move;

/**
 * A breadth-first search over pairs of a node and a state, forwards from starts or backwards from ends (Mendelzon and
 * Wood, 1995). It goes one entry at a time and can rest anywhere. Time and memory are linear in what it has reached,
 * and so is clearing it. For one thread.
 */
final class Frontier {
    static final int UNREACHABLE = Integer.MAX_VALUE;

    /** For {@link #reachStarts}. */
    static final int NO_START = -2;

    private static final int NODE = 0;
    private static final int STATE = 1;
    private static final int DEPTH = 2;
    private static final int PARENT = 3;
    private static final int SEED = 4;
    private static final int WIDTH = 5;

    /** Keeps a search out of some pairs of a node and a state. */
    interface Fence {
        /** Whether the search may follow the arc at this position of the list, and reach its node at this depth. */
        boolean admits(ArcList list, int position, int state, int depth);
    }

    private final PathGraph graph;
    private final Automaton automaton;
    private final boolean forwards;
    private final Meter meter;
    private final ArcList list = new ArcList();

    /** For each state, each node's entry plus one. */
    private final IntMap[] reached;

    private int[] entries = IntArrays.EMPTY_ARRAY;
    private int size;
    private int expanded;
    private int reported;
    private int wantedStart = Terminals.ANY;
    private @Nullable Fence fence;

    Frontier(PathGraph graph, boolean forwards, Meter meter) {
        this.graph = graph;
        this.forwards = forwards;
        this.meter = meter;
        automaton = graph.automaton;
        reached = IntMap.several(automaton.start + 1, graph.tries.nodeLimit(), meter);
    }

    void clear(@Nullable Fence fence) {
        for (int entry = 0; entry < size; entry++) {
            reached[state(entry)].remove(node(entry));
        }
        size = 0;
        expanded = 0;
        reported = 0;
        wantedStart = Terminals.ANY;
        this.fence = fence;
    }

    /** Saves a backward search the entries of the start state, except at one node. */
    void reachStarts(int only) {
        wantedStart = only;
    }

    /** Adds a start, or to a backward search an end. All seeds come before the first {@link #expand}. */
    void seed(int node) {
        meter.add(1);
        if (forwards) {
            seed(node, automaton.start);
            return;
        }
        for (int state = 0; state <= automaton.start; state++) {
            if (graph.accepts(node, state, meter)) {
                seed(node, state);
            }
        }
    }

    /** Seeds all the starts, or all the ends. */
    void seedAll() {
        Terminals terminals = graph.terminals;
        for (int i = 0; i < (forwards ? terminals.startCount() : terminals.endCount()); i++) {
            meter.add(1);
            if (!forwards) {
                seed(terminals.end(i));
            } else if (graph.isStart(terminals.start(i), meter)) {
                seed(terminals.start(i));
            }
        }
    }

    void seed(int node, int state) {
        if (reached[state].get(node) == 0) {
            add(node, state, 0, -1, node);
        }
    }

    int size() {
        return size;
    }

    int pending() {
        return size - expanded;
    }

    /** Everything up to this depth has been reached. */
    int radius() {
        return expanded < size ? depth(expanded) : UNREACHABLE;
    }

    /** The entry, or -1. */
    int find(int node, int state) {
        return reached[state].get(node) - 1;
    }

    /** A lower bound on the depth, which is exact for what has been reached. */
    int atLeast(int node, int state) {
        int entry = find(node, state);
        if (entry >= 0) {
            return depth(entry);
        }
        return expanded < size ? depth(expanded) + 1 : UNREACHABLE;
    }

    int node(int entry) {
        return entries[entry * WIDTH + NODE];
    }

    int state(int entry) {
        return entries[entry * WIDTH + STATE];
    }

    int depth(int entry) {
        return entries[entry * WIDTH + DEPTH];
    }

    /** The entry from which this one was reached, or -1 for a seed. */
    int parent(int entry) {
        return entries[entry * WIDTH + PARENT];
    }

    /** The node of the nearest seed. */
    int seedOf(int entry) {
        return entries[entry * WIDTH + SEED];
    }

    /** Searches on to the next node where a walk of at most {@code limit} edges is complete. Returns its entry, or -1. */
    int nextTerminal(int limit) {
        while (true) {
            while (reported < size) {
                if (isFirstTerminal(reported++)) {
                    return reported - 1;
                }
            }
            if (pending() == 0 || radius() >= limit) {
                return -1;
            }
            expand();
        }
    }

    /** Follows the arcs of the oldest pending entry. */
    void expand() {
        int entry = expanded++;
        int node = node(entry);
        int state = state(entry);
        meter.add(1);
        if (forwards) {
            for (Move move : automaton.movesFrom[state]) {
                if (graph.allows(move, node, meter)) {
                    graph.forwards[move.hop()].open(node, list, meter);
                    follow(entry, move.hop(), move, list.from, list.to);
                }
            }
        } else if (state != automaton.start) {
            graph.backwards[state].open(node, list, meter);
            for (Move move : automaton.movesInto[state]) {
                if (move.state() != automaton.start || wantedStart == Terminals.ANY) {
                    follow(entry, move.state(), move, list.from, list.to);
                } else if (wantedStart != NO_START) {
                    int position = list.find(wantedStart);
                    follow(entry, move.state(), move, Math.max(position, 0), position + 1);
                }
            }
        }
    }

    private void follow(int parent, int state, Move move, int from, int to) {
        IntMap known = reached[state];
        int depth = depth(parent) + 1;
        int component = graph.component(node(parent));
        int[] nodes = list.nodes;
        int before = size;
        for (int position = from; position < to; position++) {
            int node = nodes[position];
            if (known.get(node) == 0
                    && graph.component(node) == component
                    && (forwards || graph.allows(move, node, meter))
                    && (fence == null || fence.admits(list, position, state, depth))) {
                add(node, state, depth, parent, seedOf(parent));
            }
        }
        meter.add(Math.max(0, to - from) + 2L * (size - before));
    }

    private void add(int node, int state, int depth, int parent, int seed) {
        int at = size * WIDTH;
        entries = Growth.toHold(entries, at + WIDTH, meter);
        entries[at + NODE] = node;
        entries[at + STATE] = state;
        entries[at + DEPTH] = depth;
        entries[at + PARENT] = parent;
        entries[at + SEED] = seed;
        reached[state].put(node, ++size);
    }

    private boolean isFirstTerminal(int entry) {
        int node = node(entry);
        if (!forwards) {
            return state(entry) == automaton.start && graph.isStart(node, meter);
        }
        if (!graph.accepts(node, state(entry), meter)) {
            return false;
        }
        for (int state = 0; state <= automaton.start; state++) {
            int other = automaton.accepting[state] == null ? -1 : find(node, state);
            if (other >= 0 && other < entry && graph.accepts(node, state, meter)) {
                return false;
            }
        }
        return true;
    }
}
