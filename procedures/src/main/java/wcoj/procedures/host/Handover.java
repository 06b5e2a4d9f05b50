package wcoj.procedures.host;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.Neo4jException;
import org.neo4j.values.virtual.MapValue;

/**
 * Streams rows of ours into a query of Neo4j's. The query starts with a call of {@code wcoj.match} on the empty
 * pattern, which {@linkplain #claim claims} the rows that are on offer on its thread. A list in a parameter would have
 * to be whole before the first row, and a procedure of its own would be public.
 */
public final class Handover<T> implements Cursor<T> {
    public static final String PROCEDURE = "wcoj.match";

    static final String CALL = "CALL " + PROCEDURE + "('') YIELD row";

    private static final ThreadLocal<Cursor<MapValue>> OFFER = new ThreadLocal<>();

    private final Cursor<MapValue> input;
    private final Supplier<Cursor<T>> query;
    private @Nullable Cursor<T> output;

    /** An error of Neo4j's among our rows, which its query would report as the failure of a procedure. */
    private @Nullable Neo4jException inputFailure;

    Handover(Cursor<MapValue> input, Supplier<Cursor<T>> query) {
        this.input = input;
        this.query = query;
    }

    /** The rows, if this call of {@code wcoj.match} is one of ours. */
    public static @Nullable Cursor<MapValue> claim(@Nullable String pattern) {
        if (!"".equals(pattern)) {
            return null;
        }
        Cursor<MapValue> offered = OFFER.get();
        OFFER.remove();
        return offered;
    }

    @Override
    public @Nullable T next() {
        try {
            return pull();
        } catch (RuntimeException wrapped) {
            throw inputFailure != null ? inputFailure : wrapped;
        }
    }

    private @Nullable MapValue nextOf(Cursor<MapValue> rows) {
        try {
            return rows.next();
        } catch (Neo4jException failure) {
            inputFailure = failure;
            throw failure;
        }
    }

    private @Nullable T pull() {
        if (output != null) {
            return output.next();
        }
        // An error inside Neo4j's query ends the transaction. One up to our first row leaves it fit to fall through.
        Cursor<MapValue> started = input.prefetch();
        OFFER.set(started == null ? Cursor.empty() : Cursor.of(() -> nextOf(started), started::close));
        try {
            output = query.get();
            return output.next();
        } finally {
            OFFER.remove();
        }
    }

    @Override
    public void close() {
        try (input) {
            if (output != null) {
                output.close();
            }
        }
    }
}
