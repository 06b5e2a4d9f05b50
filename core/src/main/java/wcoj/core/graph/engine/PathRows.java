package wcoj.core.graph.engine;

import org.jspecify.annotations.Nullable;
import wcoj.core.graph.path.Rows;

/** The batches of a search for paths, for its one reader. It ends the run on any error. */
final class PathRows implements AutoCloseable {
    /** See {@link wcoj.core.graph.path.PathPlan.Run}. */
    final boolean repeats;

    private final BatchQueue<Rows> batches;
    private final Execution execution;
    private @Nullable Rows batch;

    PathRows(BatchQueue<Rows> batches, Execution execution, boolean repeats) {
        this.batches = batches;
        this.execution = execution;
        this.repeats = repeats;
    }

    /** The batch that has the next row, or null if there is none. The run then stays open until it is closed. */
    @Nullable
    Rows next() {
        if (batch == null || !batch.hasNext()) {
            batch = null;
            orClose(() -> batch = execution.isStopped() ? null : batches.get());
        }
        return batch;
    }

    void charge(long bytes) {
        orClose(() -> execution.charge(bytes));
    }

    @Override
    public void close() {
        batch = null;
        execution.close();
    }

    private void orClose(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }
}
