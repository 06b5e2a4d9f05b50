package wcoj.procedures.watch.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TemporalValue;
import org.neo4j.values.storable.Value;
import wcoj.mirror.capture.Delta;
import wcoj.mirror.column.Column;
import wcoj.mirror.column.ColumnKey;

/** One property as of a commit: an immutable column, and the values that have changed since. */
public final class LiveColumn {
    private static final int ENTRY_BYTES = 16;

    private final Int2ObjectOpenHashMap<Value> recent = new Int2ObjectOpenHashMap<>();
    private Column column;

    LiveColumn(Column column) {
        this.column = column;
    }

    public Value get(int id) {
        Value changed = recent.get(id);
        return changed != null ? changed : column.value(id);
    }

    /**
     * A number that never falls as the value rises, for a number, a date or a date with a time. Dates count in seconds.
     * NaN for any other value.
     */
    public double time(int id) {
        Value value = get(id);
        if (value instanceof NumberValue number) {
            // Adding zero turns -0.0, which sorts lower, into 0.0.
            return number.doubleValue() + 0.0;
        }
        Object temporal = value instanceof TemporalValue<?, ?> ? value.asObjectCopy() : null;
        if (temporal instanceof ZonedDateTime zoned) {
            return zoned.toEpochSecond() + zoned.getNano() / 1e9;
        } else if (temporal instanceof LocalDateTime local) {
            return local.toEpochSecond(ZoneOffset.UTC) + local.get(ChronoField.NANO_OF_SECOND) / 1e9;
        }
        return temporal instanceof LocalDate date ? date.toEpochDay() * 86_400.0 : Double.NaN;
    }

    void apply(Delta delta, ColumnKey key) {
        delta.appendTo(key, recent);
    }

    int recentCount() {
        return recent.size();
    }

    /** The values as one column, which takes the place of the recent ones. */
    Column merge() {
        reset(column.with(recent));
        return column;
    }

    /** The column must have the same values. */
    void reset(Column merged) {
        column = merged;
        recent.clear();
        recent.trim(Timeline.MAX_RECENT_VALUES);
    }

    /** Takes a recent value to be as large as the column's usual one. */
    long bytes() {
        return column.bytes() + recent.size() * (2 * ENTRY_BYTES + column.bytes() / Math.max(1, column.idLimit()));
    }
}
