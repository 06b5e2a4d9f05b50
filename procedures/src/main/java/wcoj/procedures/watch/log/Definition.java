package wcoj.procedures.watch.log;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.neo4j.values.AnyValue;
import org.neo4j.values.virtual.MapValue;
import wcoj.procedures.pattern.MatchMode;
import wcoj.procedures.syntax.Expression;
import wcoj.procedures.syntax.Printer;

/**
 * All that it takes to compile a watch again, without a transaction.
 *
 * @param id random, and the epoch of its first changes
 * @param constants the value of each parameter and each other constant, by its text
 */
public record Definition(long id, String name, String query, MatchMode mode, boolean unique, MapValue constants) {
    /** The key of a constant in {@link #constants}. */
    public static String keyOf(Expression constant) {
        return Printer.READABLE.print(constant);
    }

    public AnyValue valueOf(Expression constant) {
        if (!constants.containsKey(keyOf(constant))) {
            throw new IllegalArgumentException("The watch was made without a value for " + keyOf(constant));
        }
        return constants.get(keyOf(constant));
    }

    /** Whether the two would give the same rows. */
    public boolean asksSameAs(Definition other) {
        return query.equals(other.query)
                && mode == other.mode
                && unique == other.unique
                && Arrays.equals(constantBytes(), other.constantBytes());
    }

    private byte[] constantBytes() {
        RowBag bag = new RowBag(bytes -> {});
        bag.add(new AnyValue[] {constants}, 1);
        return bag.rows().get(0).bytes;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(id);
        for (String text : List.of(name, query, mode.name())) {
            out.writeInt(text.length());
            out.writeChars(text);
        }
        out.writeBoolean(unique);
        ValueCodec.write(constants, out);
    }

    static Definition read(DataInput in) throws IOException {
        return new Definition(
                in.readLong(), readText(in), readText(in), MatchMode.valueOf(readText(in)), in.readBoolean(), (MapValue)
                        ValueCodec.read(in, ValueCodec.REFERENCES));
    }

    private static String readText(DataInput in) throws IOException {
        char[] text = new char[in.readInt()];
        for (int i = 0; i < text.length; i++) {
            text[i] = in.readChar();
        }
        return new String(text);
    }
}
