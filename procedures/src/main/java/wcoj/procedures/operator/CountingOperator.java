package wcoj.procedures.operator;

import java.util.List;
import wcoj.procedures.host.Cursor;

/** Counts the rows of another operator, for {@code PROFILE}. */
public final class CountingOperator implements Operator {
    private final Operator input;
    private long rows;

    public CountingOperator(Operator input) {
        this.input = input;
    }

    public long rows() {
        return rows;
    }

    @Override
    public Cursor<Row> open(List<Row> arguments) {
        return input.open(arguments).map(row -> {
            rows = Weights.sum(rows, row.weight);
            return row;
        });
    }
}
