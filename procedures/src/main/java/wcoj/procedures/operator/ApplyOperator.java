package wcoj.procedures.operator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;

/**
 * Runs a subplan once for each batch of input rows, and joins its rows back to those.
 *
 * @param exports the slots that the subplan fills
 * @param optional whether an input row for which the subplan gives none comes out as it is
 * @param keepsOrder whether the rows must come in the order of the input. A batch's rows are then held back
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ApplyOperator(
        Operator input,
        Operator inner,
        Correlation correlation,
        int[] exports,
        boolean optional,
        boolean keepsOrder,
        Host host)
        implements Operator {
    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Batches batches = new Batches(input.open(arguments), correlation, row -> true, host);
        return batches.flatMap(batch -> keepsOrder && batch.rows.size() > 1 ? inOrder(batch, batches) : asFound(batch));
    }

    private Cursor<Row> asFound(Batch batch) {
        Cursor<Row> results = inner.open(batch.arguments);
        BitSet matched = new BitSet();
        Cursor<Row> joined = new Cursor<>() {
            private @Nullable Row result;
            private int row = -1;

            @Override
            public @Nullable Row next() {
                if (row < 0) {
                    result = results.next();
                    if (result == null) {
                        return null;
                    }
                    matched.set(result.argument);
                    row = batch.lastRow.getInt(result.argument);
                }
                Row outer = batch.rows.get(row);
                row = batch.earlierRow.getInt(row);
                // The first row of an argument comes last, and the result has its values already.
                return join(outer, Objects.requireNonNull(result), row < 0);
            }

            @Override
            public void close() {
                results.close();
            }
        };
        Supplier<Cursor<Row>> unmatched = () -> Cursor.over(
                IntStream.range(0, batch.rows.size())
                        .filter(row -> !matched.get(batch.argumentOf.getInt(row)))
                        .mapToObj(batch.rows::get)
                        .toList(),
                () -> {});
        return optional ? Cursor.concat(List.of(() -> joined, unmatched), Supplier::get) : joined;
    }

    private Cursor<Row> inOrder(Batch batch, Batches batches) {
        Charge charge = host.newCharge();
        RowBuffer held = new RowBuffer(charge);
        Map<Integer, List<Row>> byArgument = new HashMap<>();
        return Cursor.<Row>lazy(() -> {
                    try (Cursor<Row> results = inner.open(batch.arguments)) {
                        for (Row result = results.next(); result != null; result = results.next()) {
                            held.add(result);
                            byArgument
                                    .computeIfAbsent(result.argument, argument -> new ArrayList<>())
                                    .add(result);
                            if (held.bytes() > Batches.MAX_BYTES) {
                                batches.retrySmaller(batch);
                                return Cursor.empty();
                            }
                        }
                    }
                    return Cursor.concat(
                            IntStream.range(0, batch.rows.size()).boxed().toList(),
                            row -> joinAll(batch.rows.get(row), byArgument.get(batch.argumentOf.getInt(row))));
                })
                .onClose(charge::release);
    }

    private Cursor<Row> joinAll(Row outer, @Nullable List<Row> results) {
        return results == null
                ? Cursor.over(optional ? List.of(outer) : List.of(), () -> {})
                : Cursor.over(results, () -> {}).map(result -> join(outer, result, false));
    }

    private Row join(Row outer, Row result, boolean inPlace) {
        Row joined = inPlace ? result : outer.copy();
        for (int slot : exports) {
            joined.values[slot] = result.values[slot];
        }
        joined.weight = Weights.product(outer.weight, result.weight);
        joined.argument = outer.argument;
        joined.match = outer.match;
        return joined;
    }
}
