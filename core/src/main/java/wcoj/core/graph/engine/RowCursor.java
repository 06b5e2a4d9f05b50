package wcoj.core.graph.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads batches of rows as {@link Matches}. It ends the run at the last row, and on any error. */
final class RowCursor implements Matches {
    private final RowSchema schema;
    private final Supplier<@Nullable RowBatch> batches;
    private final Execution execution;
    private RowBatch batch;
    private int row = -1;

    /** {@code batches} gives null after the last. */
    RowCursor(RowSchema schema, Supplier<@Nullable RowBatch> batches, Execution execution) {
        this.schema = schema;
        this.batches = batches;
        this.execution = execution;
        batch = new RowBatch(schema.width(), 0);
    }

    @Override
    public boolean next() {
        row++;
        while (row >= batch.size) {
            RowBatch more = null;
            try {
                more = execution.isStopped() ? null : batches.get();
            } finally {
                if (more == null) {
                    close();
                }
            }
            if (more == null) {
                return false;
            }
            batch = more;
            row = 0;
        }
        return true;
    }

    @Override
    public int node(int variable) {
        return batch.values[row * batch.width + schema.ofNode(variable)];
    }

    @Override
    public int edge(int variable) {
        return batch.values[row * batch.width + schema.ofEdge(variable)];
    }

    @Override
    public long weight() {
        return batch.weights[row];
    }

    @Override
    public void close() {
        batch = new RowBatch(schema.width(), 0);
        row = -1;
        execution.close();
    }
}
