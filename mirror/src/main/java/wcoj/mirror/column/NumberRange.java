package wcoj.mirror.column;

/**
 * What is known of all the values of a column that holds only numbers, none of them NaN or -0.0.
 *
 * @param whole whether none has a fraction
 */
public record NumberRange(double min, double max, boolean whole) {
    static final NumberRange EMPTY = new NumberRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

    NumberRange plus(NumberRange other) {
        return new NumberRange(Math.min(min, other.min), Math.max(max, other.max), whole && other.whole);
    }
}
