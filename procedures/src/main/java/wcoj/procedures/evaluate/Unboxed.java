package wcoj.procedures.evaluate;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.Values;

/**
 * The common values of Cypher as the bits of a {@code long} (NaN-boxing). A float is its own bits. Null, the booleans and
 * the integers of up to 51 bits lie where the NaNs would. All else is {@link #BOXED}, and so are NaN and -0.0, for which
 * Neo4j has rules of its own.
 */
public final class Unboxed {
    private static final long INFINITY = 0x7FF0_0000_0000_0000L;

    public static final long NULL = INFINITY + 1;
    public static final long FALSE = INFINITY + 2;
    public static final long TRUE = INFINITY + 3;

    /** The value, or the error, is known only to a {@link TermEvaluator}. */
    public static final long BOXED = INFINITY + 4;

    private static final long INTEGER_LIMIT = 1L << 50;
    private static final long ZERO = Long.MAX_VALUE - INTEGER_LIMIT + 1;

    private Unboxed() {}

    public static long of(long integer) {
        return integer >= -INTEGER_LIMIT && integer < INTEGER_LIMIT ? ZERO + integer : BOXED;
    }

    public static long of(double real) {
        long bits = Double.doubleToRawLongBits(real);
        return Double.isNaN(real) || bits == Long.MIN_VALUE ? BOXED : bits;
    }

    public static long of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public static long of(AnyValue value) {
        if (value instanceof IntegralValue integer) {
            return of(integer.longValue());
        } else if (value instanceof FloatingPointValue real) {
            return of(real.doubleValue());
        } else if (value instanceof BooleanValue truth) {
            return of(truth.booleanValue());
        }
        return Comparisons.isNull(value) ? NULL : BOXED;
    }

    /** Null for {@link #BOXED}. */
    public static @Nullable AnyValue box(long value) {
        if (isNumber(value)) {
            return isInteger(value) ? Values.longValue(integer(value)) : Values.doubleValue(number(value));
        }
        return value == BOXED ? null : value == NULL ? Values.NO_VALUE : Values.booleanValue(value == TRUE);
    }

    public static boolean isInteger(long value) {
        return value >= ZERO - INTEGER_LIMIT;
    }

    public static boolean isNumber(long value) {
        return value <= INFINITY || isInteger(value);
    }

    public static long integer(long value) {
        return value - ZERO;
    }

    /** Exact for an integer too. */
    public static double number(long value) {
        return isInteger(value) ? (double) integer(value) : Double.longBitsToDouble(value);
    }
}
