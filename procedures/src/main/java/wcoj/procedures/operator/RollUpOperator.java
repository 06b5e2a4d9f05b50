package wcoj.procedures.operator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression.SubqueryKind;

/**
 * Runs a subplan once for each batch of input rows, and gives each of those one value for the subplan's rows.
 *
 * @param element the slot that a {@code COLLECT} lists
 * @param guard the slot that must be true for a row to need the value, or -1
 */
public record RollUpOperator(
        Operator input,
        Operator inner,
        Correlation correlation,
        SubqueryKind kind,
        int element,
        int result,
        int guard,
        Host host)
        implements Operator {
    /** An {@code EXISTS} gives up a batch after this many witnesses that it did not need, for each argument. */
    private static final int SPARE_WITNESSES = 64;

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Batches batches = new Batches(
                input.open(arguments), correlation, row -> guard < 0 || Values.TRUE.equals(row.values[guard]), host);
        return batches.flatMap(batch -> {
            Charge charge = host.newCharge();
            return Cursor.lazy(() -> rows(batch, batches, charge)).onClose(charge::release);
        });
    }

    private Cursor<Row> rows(Batch batch, Batches batches, Charge charge) {
        AnyValue[] values = new AnyValue[batch.arguments.size()];
        try (Cursor<Row> results = values.length == 0 ? Cursor.empty() : inner.open(batch.arguments)) {
            boolean done = switch (kind) {
                case EXISTS -> exists(results, values);
                case COUNT -> count(results, values);
                case COLLECT -> collect(results, values, charge);
            };
            if (!done) {
                batches.retrySmaller(batch);
                return Cursor.empty();
            }
        }
        for (int row = 0; row < batch.rows.size(); row++) {
            int argument = batch.argumentOf.getInt(row);
            batch.rows.get(row).values[result] = argument < 0 ? Values.NO_VALUE : values[argument];
        }
        return Cursor.over(batch.rows, () -> {});
    }

    private static boolean exists(Cursor<Row> results, AnyValue[] values) {
        Arrays.fill(values, Values.FALSE);
        int open = values.length;
        long spare = (long) SPARE_WITNESSES * (values.length + SPARE_WITNESSES);
        for (Row witness; open > 0 && (witness = results.next()) != null; ) {
            if (Values.FALSE.equals(values[witness.argument])) {
                values[witness.argument] = Values.TRUE;
                open--;
            } else if (--spare == 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean count(Cursor<Row> results, AnyValue[] values) {
        long[] counts = new long[values.length];
        results.drain(row -> counts[row.argument] = Weights.count(counts[row.argument], row.weight));
        Arrays.setAll(values, argument -> Values.longValue(counts[argument]));
        return true;
    }

    private boolean collect(Cursor<Row> results, AnyValue[] values, Charge charge) {
        List<ListBuilder> lists = Stream.generate(() -> new ListBuilder(charge))
                .limit(values.length)
                .toList();
        for (Row row = results.next(); row != null; row = results.next()) {
            lists.get(row.argument).add(row.values[element], row.weight);
            if (values.length > 1 && charge.bytes() > Batches.MAX_BYTES) {
                return false;
            }
        }
        Arrays.setAll(values, argument -> lists.get(argument).build());
        return true;
    }
}
