package wcoj.procedures.plain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ExecutionPlanDescription;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.mirror.hook.Accelerator;
import wcoj.mirror.hook.PlainQuery;
import wcoj.procedures.call.PlainCall;
import wcoj.procedures.host.Cursor;

/** The rows of a plain query that the index runs, in the order of Neo4j's columns. */
final class PlainAnswer implements Accelerator.Answer {
    private final PlainCall call;
    private final PlainQuery query;
    private final String[] columns;
    private @Nullable Cursor<MapValue> rows;
    private long count;

    PlainAnswer(PlainCall call, PlainQuery query) {
        this.call = call;
        this.query = query;
        columns = query.columns().toArray(String[]::new);
    }

    @Override
    public AnyValue @Nullable [] next() {
        if (rows == null) {
            rows = call.rows();
        }
        MapValue row = rows.next();
        if (row == null) {
            return null;
        }
        if (count++ == 0
                && (row.size() != columns.length || !Arrays.stream(columns).allMatch(row::containsKey))) {
            throw new IllegalStateException("The columns are not Neo4j's");
        }
        AnyValue[] values = new AnyValue[columns.length];
        for (int column = 0; column < values.length; column++) {
            values[column] = row.get(columns[column]);
        }
        return values;
    }

    @Override
    public ExecutionPlanDescription plan() {
        return PlanNode.of(
                call.description(), call.operations(), query.type().isProfiled() ? count : null, query.columns());
    }

    @Override
    public void close() {
        if (rows != null) {
            rows.close();
        }
    }
}
