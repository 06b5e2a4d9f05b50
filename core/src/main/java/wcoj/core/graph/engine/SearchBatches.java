package wcoj.core.graph.engine;

import wcoj.core.graph.join.BatchSource;
import wcoj.core.graph.join.Search;

/** The matches of a join's search, as batches of rows. */
final class SearchBatches implements BatchSource<RowBatch> {
    private final Search search;
    private final RowSchema schema;
    private Search.Outcome outcome = Search.Outcome.MATCH;

    SearchBatches(Search search, RowSchema schema) {
        this.search = search;
        this.schema = schema;
    }

    @Override
    public RowBatch fill(int capacity, long steps) {
        RowBatch rows = new RowBatch(schema.width(), capacity);
        long until = steps() + steps;
        while (!rows.isFull() && (outcome = search.next(until)) == Search.Outcome.MATCH) {
            rows.add(search.frame(), schema, search.weight());
        }
        return rows;
    }

    @Override
    public boolean isDone() {
        return outcome == Search.Outcome.DONE;
    }

    @Override
    public long steps() {
        return search.frame().meter.steps();
    }
}
