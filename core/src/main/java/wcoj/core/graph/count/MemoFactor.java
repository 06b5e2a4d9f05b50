package wcoj.core.graph.count;

import wcoj.core.graph.intersect.Frame;

/** A factor that depends on one variable alone, computed once for each of its nodes. Takes 8 bytes per node. */
final class MemoFactor implements Factor {
    private final Frame frame;
    private final int variable;
    private final Factor factor;

    /** Complemented, so that 0 means unknown. */
    private final long[] values;

    MemoFactor(Frame frame, int variable, Factor factor, int nodeLimit) {
        this.frame = frame;
        this.variable = variable;
        this.factor = factor;
        frame.meter.charge((long) Long.BYTES * nodeLimit);
        values = new long[nodeLimit];
    }

    @Override
    public long value() {
        int node = frame.nodes[variable];
        if (values[node] == 0) {
            values[node] = ~factor.value();
        }
        return ~values[node];
    }
}
