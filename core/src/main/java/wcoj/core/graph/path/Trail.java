package wcoj.core.graph.path;

import it.unimi.dsi.fastutil.ints.IntArrays;
import wcoj.core.graph.intersect.Meter;
import wcoj.core.graph.path.Frontier.Fence;
import wcoj.core.pattern.path.Path;
import wcoj.core.pattern.path.PathPattern.Repeats;
import wcoj.core.structure.trie.Tries;

/** The path that a search is on, as a stack. It tells in constant time whether a node or an edge may not come again. */
final class Trail implements Path {
    private final Tries tries;
    private final Meter meter;
    private final Repeats repeats;
    private final boolean nodesDiffer;

    /** The step, counted from 1, that took each node if nodes must differ, and else each edge of a trail. */
    private final IntMap positions;

    private final int[] junctions;
    private int[] nodes = IntArrays.EMPTY_ARRAY;
    private int[] edges = IntArrays.EMPTY_ARRAY;
    private int length = -1;

    /** The length of the prefix that is as {@link #write} last saw it. */
    private int written;

    Trail(PathGraph graph, Meter meter) {
        this.meter = meter;
        tries = graph.tries;
        repeats = graph.automaton.pattern.repeats();
        nodesDiffer = graph.automaton.nodesDiffer();
        positions = new IntMap(nodesDiffer ? tries.nodeLimit() : graph.edgeLimit, meter);
        junctions = new int[graph.automaton.pattern.junctions().size()];
    }

    void begin(int start) {
        while (length >= 0) {
            pop();
        }
        nodes = Growth.toHold(nodes, 0, meter);
        nodes[0] = start;
        length = 0;
        written = 0;
    }

    void push(int edge, int node) {
        if (length >= edges.length || length + 1 >= nodes.length) {
            edges = Growth.toHold(edges, length, meter);
            nodes = Growth.toHold(nodes, length + 1, meter);
        }
        edges[length++] = edge;
        nodes[length] = node;
        if (repeats != Repeats.WALK) {
            positions.put(nodesDiffer ? node : edge, length);
        }
    }

    /** Takes back the last step, or at length 0 the start. */
    void pop() {
        if (length > 0 && repeats != Repeats.WALK) {
            positions.remove(nodesDiffer ? nodes[length] : edges[length - 1]);
        }
        length--;
        written = Math.min(written, length);
    }

    /** In the engine's numbers, unlike {@link #node}. */
    int at(int position) {
        return nodes[position];
    }

    boolean nodesDiffer() {
        return nodesDiffer;
    }

    void reach(int junction) {
        junctions[junction] = length;
    }

    /** Whether the first {@code prefix} steps keep a path from going to this node. */
    boolean blocksNode(int node, int prefix) {
        return nodesDiffer && (node == nodes[0] ? repeats == Repeats.ACYCLIC : isWithin(node, prefix));
    }

    /** Where nodes differ, only the way back to the start could repeat an edge. */
    boolean blocksEdge(int edge, int prefix) {
        return nodesDiffer ? prefix > 0 && edge == edges[0] : repeats == Repeats.TRAIL && isWithin(edge, prefix);
    }

    /** Whether the first {@code prefix} steps block all the edges of an arc. */
    boolean blocksEdges(ArcList list, int position, int prefix) {
        for (int i = list.firstEdge(position); i < list.firstEdge(position + 1); i++) {
            if (!blocksEdge(list.edges[i], prefix)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps a search for the rest of the path off what its first {@code prefix} steps block, while those stay. */
    Fence fence(int prefix, int target) {
        boolean leavesStart = nodesDiffer && target != Terminals.ANY && target != nodes[0];
        return (list, position, state, depth) -> {
            int node = list.nodes[position];
            boolean blocked = blocksNode(node, prefix) || (leavesStart && node == nodes[0]);
            return (node == nodes[prefix] || !blocked) && !blocksEdges(list, position, prefix);
        };
    }

    private boolean isWithin(int key, int prefix) {
        int position = positions.get(key);
        return position > 0 && position <= prefix;
    }

    /** Adds the path to the rows, at the cost of the steps that changed since the last time. */
    void write(Rows rows) {
        rows.addPath(this, written, junctions);
        meter.add(length - written + 1L);
        written = length;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public int node(int position) {
        return tries.toHost(nodes[position]);
    }

    @Override
    public int edge(int position) {
        return edges[position];
    }

    @Override
    public int junction(int index) {
        return junctions[index];
    }
}
