package wcoj.procedures.operator;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.virtual.VirtualNodeValue;
import org.neo4j.values.virtual.VirtualRelationshipValue;
import wcoj.procedures.host.Charge;

/** Some values of a row, as the key of a hash table. */
final class Key {
    private final int argument;
    private final Object[] values;
    private final int hash;

    private Key(int argument, Object[] values) {
        this.argument = argument;
        this.values = values;
        int mixed = argument;
        for (Object value : values) {
            mixed = HashCommon.mix(mixed) + value.hashCode();
        }
        this.hash = mixed;
    }

    /** Equal for the rows of one argument that Cypher puts into one group, such as those with 1 and with 1.0. */
    static Key ofGroup(Row row, int[] slots) {
        Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = row.values[slots[i]];
        }
        return new Key(row.argument, values);
    }

    /** Equal only for rows that no expression can tell apart by these slots. */
    static Key ofIdentity(Row row, int[] slots) {
        Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            AnyValue value = row.values[slots[i]];
            boolean hasNoTwin = value instanceof VirtualNodeValue
                    || value instanceof VirtualRelationshipValue
                    || value instanceof IntegralValue
                    || value instanceof TextValue
                    || value instanceof BooleanValue;
            values[i] = hasNoTwin ? value : new Same(value);
        }
        return new Key(0, values);
    }

    /** A new row with the values of a key that is {@link #ofGroup}. */
    Row toRow(List<Row> arguments, int[] slots) {
        Row row = Row.of(arguments, argument);
        for (int i = 0; i < slots.length; i++) {
            row.values[slots[i]] = (AnyValue) values[i];
        }
        return row;
    }

    /** About what a table's entry with this key takes, if the key is {@link #ofGroup}. */
    long bytes() {
        long bytes = 2 * Charge.ENTRY_BYTES + (long) Integer.BYTES * values.length;
        for (Object value : values) {
            bytes += Charge.bytesOf((AnyValue) value);
        }
        return bytes;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Key that && argument == that.argument && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private record Same(Object value) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Same that && value == that.value;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(value);
        }
    }
}
