package wcoj.core.graph.count;

import wcoj.core.graph.intersect.Frame;
import wcoj.core.graph.intersect.TableCandidates;

/** The weight that a table has for a variable's node. */
final class TableFactor implements Factor {
    private final Frame frame;
    private final int variable;
    private final TableCandidates table;
    private final long[] one = new long[1];

    TableFactor(Frame frame, int variable, TableCandidates table) {
        this.frame = frame;
        this.variable = variable;
        this.table = table;
    }

    @Override
    public long value() {
        return table.weights(frame.nodes, variable, 1, one);
    }

    @Override
    public BatchFactor batched() {
        return table::weights;
    }
}
