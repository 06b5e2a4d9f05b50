package wcoj.procedures.operator;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import wcoj.procedures.host.Charge;
import wcoj.procedures.match.Match;

/** The values of a plan's variables, by their slots. It stands for {@code weight} equal rows. */
public final class Row {
    private static final int SHALLOW_BYTES = 56;

    final AnyValue[] values;

    /** At least 1. {@link Long#MAX_VALUE} stands for all beyond it. */
    long weight = 1;

    /** The place, among the arguments that its operator was opened with, of the one that it belongs to. */
    int argument;

    /** The match that it was made from, where an operator further on needs every id. */
    @Nullable
    Match match;

    public Row(AnyValue[] values) {
        this.values = values;
    }

    public AnyValue get(int slot) {
        return values[slot];
    }

    Row copy() {
        Row copy = new Row(values.clone());
        copy.weight = weight;
        copy.argument = argument;
        copy.match = match;
        return copy;
    }

    /** A new row with the values of the argument at this place. */
    static Row of(List<Row> arguments, int place) {
        Row row = new Row(arguments.get(place).values.clone());
        row.argument = place;
        return row;
    }

    Match match() {
        return Objects.requireNonNull(match);
    }

    /** About what it takes on the heap, without the values that it shares with the row before it. */
    @SuppressWarnings("ReferenceEquality") // Only the same object is shared.
    long bytesAfter(@Nullable Row previous) {
        long bytes = SHALLOW_BYTES + (long) Integer.BYTES * values.length;
        for (int slot = 0; slot < values.length; slot++) {
            bytes += previous != null && previous.values[slot] == values[slot] ? 0 : Charge.bytesOf(values[slot]);
        }
        return bytes;
    }
}
