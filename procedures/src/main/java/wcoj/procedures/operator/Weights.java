package wcoj.procedures.operator;

import org.jspecify.annotations.Nullable;
import wcoj.mirror.host.Caller;
import wcoj.procedures.host.Cursor;

/** Arithmetic on the weights of rows. */
public final class Weights {
    private static final int ROWS_PER_CHECK = 1024;

    private Weights() {}

    /** Throws rather than wrap. */
    static long count(long count, long more) {
        if (count >= Long.MAX_VALUE - more) {
            throw new ArithmeticException("The count does not fit in 64 bits");
        }
        return count + more;
    }

    public static long sum(long x, long y) {
        return x > Long.MAX_VALUE - y ? Long.MAX_VALUE : x + y;
    }

    static long product(long x, long y) {
        return Math.multiplyHigh(x, y) != 0 || x * y < 0 ? Long.MAX_VALUE : x * y;
    }

    /** Each row as often as its weight says, with a weight of 1. */
    public static Cursor<Row> expand(Cursor<Row> rows, Caller caller) {
        return new Cursor<>() {
            private @Nullable Row repeated;
            private long left;

            @Override
            public @Nullable Row next() {
                if (repeated == null) {
                    repeated = rows.next();
                    if (repeated == null) {
                        return null;
                    }
                    left = repeated.weight;
                    repeated.weight = 1;
                }
                Row row = repeated;
                if (--left == 0) {
                    repeated = null;
                    return row;
                }
                if (left % ROWS_PER_CHECK == 0) {
                    caller.checkCancelled();
                }
                return row.copy();
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }
}
