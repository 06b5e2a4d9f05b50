package wcoj.procedures.operator;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.utils.ValueMath;
import org.neo4j.values.virtual.VirtualValues;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression.Aggregator;

/** {@code sum} or {@code avg}. Numbers are ours; durations, other values and an overflow are Neo4j's to judge. */
final class NumericAccumulator implements Accumulator {
    private final Aggregator function;
    private final Charge charge;
    private final Host host;
    private long integers;
    private double floats;
    private boolean isFloat;
    private double average;
    private double count;
    private @Nullable ListBuilder others;

    NumericAccumulator(Aggregator function, Charge charge, Host host) {
        this.function = function;
        this.charge = charge;
        this.host = host;
    }

    @Override
    public void add(AnyValue value, long times) {
        if (!(value instanceof NumberValue number)) {
            if (!(value instanceof DurationValue)) {
                onHost(VirtualValues.list(value));
            }
            others = others == null ? new ListBuilder(charge) : others;
            others.add(value, times);
            return;
        }
        count += (double) Weights.count(0, times);
        if (function == Aggregator.AVG) {
            average = ValueMath.incrementalAverage(average, number.doubleValue(), count / (double) times);
        } else if (number instanceof IntegralValue && !isFloat) {
            addInteger(number.longValue(), times);
        } else {
            isFloat = true;
            floats += number.doubleValue() * (double) times;
        }
    }

    private void addInteger(long value, long times) {
        try {
            integers = Math.addExact(integers, Math.multiplyExact(value, times));
        } catch (ArithmeticException overflow) {
            // A release that does not go on in floats raises its error here.
            onHost(VirtualValues.list(Values.longValue(Long.MAX_VALUE), Values.longValue(1)));
            isFloat = true;
            floats += (double) value * (double) times;
        }
    }

    @Override
    public AnyValue result() {
        if (others != null) {
            if (count > 0) {
                others.add(Values.longValue(0), 1);
            }
            return onHost(others.build());
        }
        if (function == Aggregator.AVG) {
            return count == 0 ? Values.NO_VALUE : Values.doubleValue(average);
        }
        return isFloat ? Values.doubleValue((double) integers + floats) : Values.longValue(integers);
    }

    private AnyValue onHost(AnyValue list) {
        return host.ask("UNWIND %1$s AS element RETURN " + function + "(element)", list);
    }
}
