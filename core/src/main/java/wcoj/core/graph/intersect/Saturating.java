package wcoj.core.graph.intersect;

/**
 * Arithmetic on counts that sticks at {@link #OVERFLOW}. A partial count may be huge and still be multiplied by 0, so
 * only a final one is an error.
 */
public final class Saturating {
    public static final long OVERFLOW = Long.MAX_VALUE;

    private Saturating() {}

    public static long add(long first, long second) {
        long sum = first + second;
        return sum < 0 ? OVERFLOW : sum;
    }

    public static long multiply(long first, long second) {
        long product = first * second;
        return (first | second) >>> 31 == 0 || (Math.multiplyHigh(first, second) == 0 && product >= 0)
                ? product
                : OVERFLOW;
    }
}
