package wcoj.procedures.operator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Cursor;
import wcoj.procedures.host.Host;

/**
 * Sorts the rows of each argument. Rows that tie keep their order.
 *
 * @param top how many of the first rows are wanted, or {@link Long#MAX_VALUE}. It then holds about twice as many
 */
public record SortOperator(Operator input, List<SortOperator.Column> columns, long top, Host host) implements Operator {
    private static final int SLACK = 32;

    public record Column(int slot, boolean descending) {}

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        Charge charge = host.newCharge();
        return Cursor.lazy(() -> sorted(arguments, charge)).onClose(charge::release);
    }

    private Cursor<Row> sorted(List<Row> arguments, Charge charge) {
        List<RowBuffer> buffers =
                arguments.stream().map(argument -> new RowBuffer(charge)).toList();
        Row[] lastWanted = new Row[arguments.size()];
        input.open(arguments).drain(row -> {
            Row last = lastWanted[row.argument];
            if (last == null || compare(row, last) < 0) {
                RowBuffer buffer = buffers.get(row.argument);
                buffer.add(row);
                if ((buffer.rows().size() - SLACK) / 2 > top) {
                    lastWanted[row.argument] = cut(buffer);
                }
            }
        });
        return Cursor.concat(buffers, buffer -> {
            buffer.rows().sort(this::compare);
            return Cursor.over(buffer.rows(), () -> {});
        });
    }

    /** Keeps the first {@code top} rows, and returns the last of them. */
    private @Nullable Row cut(RowBuffer buffer) {
        buffer.rows().sort(this::compare);
        List<Row> kept = List.copyOf(buffer.rows().subList(0, (int) top));
        buffer.clear();
        kept.forEach(buffer::add);
        return kept.isEmpty() ? null : kept.get(kept.size() - 1);
    }

    private int compare(Row x, Row y) {
        for (Column column : columns) {
            int order = Comparisons.order(x.values[column.slot()], y.values[column.slot()]);
            if (order != 0) {
                return column.descending() ? -Integer.signum(order) : order;
            }
        }
        return 0;
    }
}
