package wcoj.procedures.aggregate;

import java.util.Arrays;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.evaluate.Unboxed;

/** {@code sum}: an integer until a float comes. An overflow throws an {@link ArithmeticException}. */
final class Sums extends NumericAggregates {
    private long[] integers = {};
    private double[] floats = {};
    private boolean[] isFloat = {};

    Sums(Operand operand) {
        super(operand);
    }

    @Override
    int bytesPerGroup() {
        return Long.BYTES + Double.BYTES + 1;
    }

    @Override
    void resize(int capacity) {
        integers = Arrays.copyOf(integers, capacity);
        floats = Arrays.copyOf(floats, capacity);
        isFloat = Arrays.copyOf(isFloat, capacity);
    }

    @Override
    void addInteger(int group, long value, long weight) {
        integers[group] = Math.addExact(integers[group], Math.multiplyExact(value, weight));
    }

    @Override
    void addFloat(int group, double value, long weight) {
        floats[group] += value * (double) weight;
        isFloat[group] = true;
    }

    @Override
    void merge(int group, Aggregates source, int from) {
        Sums other = (Sums) source;
        addInteger(group, other.integers[from], 1);
        floats[group] += other.floats[from];
        isFloat[group] |= other.isFloat[from];
    }

    @Override
    void clear(int size) {
        Arrays.fill(integers, 0, size, 0);
        Arrays.fill(floats, 0, size, 0);
        Arrays.fill(isFloat, 0, size, false);
    }

    @Override
    long unboxed(int group) {
        return isFloat[group] ? Unboxed.of(total(group)) : Unboxed.of(integers[group]);
    }

    @Override
    AnyValue result(int group) {
        return isFloat[group] ? Values.doubleValue(total(group)) : Values.longValue(integers[group]);
    }

    private double total(int group) {
        return (double) integers[group] + floats[group];
    }
}
