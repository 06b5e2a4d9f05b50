package wcoj.core.graph.intersect;

import wcoj.core.pattern.Pattern;

/** One thread's current binding of the variables. */
public final class Frame {
    /** Stands for a variable that is never bound again. */
    static final int CONSTANT = Pattern.MAX_NODES;

    /** By variable, in the engine's numbers. */
    public final int[] nodes;

    /** By variable, the host's ids. Only a search keeps these. */
    public final int[] hostNodes;

    public final int[] edges;
    public final Meter meter;
    final int nodeLimit;

    /** How often each variable was bound, which tells a hoisted result whether it is stale. */
    final long[] bindings = new long[CONSTANT + 1];

    public Frame(Meter meter, int nodeLimit) {
        this(new int[Pattern.MAX_NODES], new int[Pattern.MAX_NODES], new int[Pattern.MAX_EDGES], meter, nodeLimit);
    }

    private Frame(int[] nodes, int[] hostNodes, int[] edges, Meter meter, int nodeLimit) {
        this.nodes = nodes;
        this.hostNodes = hostNodes;
        this.edges = edges;
        this.meter = meter;
        this.nodeLimit = nodeLimit;
    }

    /**
     * A frame for a nested pattern. It shares the values, and counts bindings apart, so each frame keeps its own
     * hoisted results.
     */
    public Frame nested() {
        return new Frame(nodes, hostNodes, edges, meter, nodeLimit);
    }

    public void bind(int variable, int node) {
        nodes[variable] = node;
        bindings[variable]++;
    }

    /** Declares that the first {@code variables} were bound through another frame. */
    public void touch(int variables) {
        for (int variable = 0; variable < variables; variable++) {
            bindings[variable]++;
        }
    }
}
