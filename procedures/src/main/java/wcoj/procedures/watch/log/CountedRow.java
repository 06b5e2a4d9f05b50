package wcoj.procedures.watch.log;

import it.unimi.dsi.fastutil.io.FastByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.neo4j.values.AnyValue;

/** A row in its stored form, and how many times it was added, or if negative removed. */
public final class CountedRow {
    final byte[] bytes;
    final long count;

    CountedRow(byte[] bytes, long count) {
        this.bytes = bytes;
        this.count = count;
    }

    public boolean isAdded() {
        return count > 0;
    }

    public long copies() {
        return Math.abs(count);
    }

    public AnyValue[] values(int columns, ValueCodec.Entities entities) {
        try {
            return ValueCodec.readAll(columns, new DataInputStream(new FastByteArrayInputStream(bytes)), entities);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
