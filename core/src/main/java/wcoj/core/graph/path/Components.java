package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import wcoj.core.graph.intersect.Meter;

/**
 * The strongly connected components of the arcs of all hops, as far as the starts reach (Tarjan, 1972), with an explicit
 * stack. Takes linear time and 4 bytes per node. A component of several nodes gets a number from 1 on. A node that is
 * alone gets {@link #LOOP} or {@link #NO_CYCLE}.
 */
final class Components {
    static final int UNREACHED = 0;
    static final int NO_CYCLE = -1;
    static final int LOOP = -2;

    /** A call on the stack holds its node, its place in the node's lists, and the lowest place in {@link #open} it reached. */
    private static final int NODE = 0;

    private static final int HOP = 1;
    private static final int OFFSET = 2;
    private static final int LOW = 3;
    private static final int WIDTH = 4;

    private final PathGraph graph;
    private final Meter meter;
    private final ArcList list = new ArcList();

    /** 0 before a node's visit, then {@code Integer.MIN_VALUE} plus its place in {@link #open}, then its component. */
    private final int[] marks;

    private int[] open = IntArrays.EMPTY_ARRAY;
    private int openCount;
    private int[] calls = IntArrays.EMPTY_ARRAY;
    private int top = -WIDTH;
    private int found;

    Components(PathGraph graph, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        meter.charge((long) Integer.BYTES * graph.tries.nodeLimit());
        marks = new int[graph.tries.nodeLimit()];
    }

    int[] find() {
        for (int i = 0; i < graph.terminals.startCount(); i++) {
            int root = graph.terminals.start(i);
            meter.add(1);
            if (marks[root] == UNREACHED && graph.isStart(root, meter)) {
                enter(root);
                while (top >= 0) {
                    if (!descend()) {
                        leave();
                    }
                }
            }
        }
        return marks;
    }

    private void enter(int node) {
        open = Growth.toHold(open, openCount, meter);
        marks[node] = Integer.MIN_VALUE + openCount;
        open[openCount++] = node;
        top += WIDTH;
        calls = Growth.toHold(calls, top + WIDTH, meter);
        calls[top + NODE] = node;
        calls[top + HOP] = 0;
        calls[top + OFFSET] = 0;
        calls[top + LOW] = 0;
    }

    private boolean descend() {
        for (; calls[top + HOP] < graph.forwards.length; calls[top + HOP]++) {
            graph.forwards[calls[top + HOP]].open(calls[top + NODE], list, meter);
            int first = list.from + calls[top + OFFSET];
            for (int at = first; at < list.to; at++) {
                int mark = marks[list.nodes[at]];
                if (mark == UNREACHED) {
                    meter.add(at - first + 1L);
                    calls[top + OFFSET] = at + 1 - list.from;
                    enter(list.nodes[at]);
                    return true;
                }
                if (mark < LOOP) {
                    calls[top + LOW] = Math.min(calls[top + LOW], mark);
                }
            }
            meter.add(list.to - first + 1L);
            calls[top + OFFSET] = 0;
        }
        return false;
    }

    private void leave() {
        int own = marks[calls[top + NODE]];
        int low = calls[top + LOW];
        top -= WIDTH;
        if (low < own) {
            calls[top + LOW] = Math.min(calls[top + LOW], low);
            return;
        }
        int place = own - Integer.MIN_VALUE;
        int component = openCount - place > 1 ? ++found : low == own ? LOOP : NO_CYCLE;
        while (openCount > place) {
            marks[open[--openCount]] = component;
        }
    }
}
