package wcoj.procedures.aggregate;

import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Unboxed;
import wcoj.procedures.evaluate.UndecidedException;

/** An aggregate of numbers. Durations and other values are left to Neo4j. */
abstract class NumericAggregates extends Aggregates {
    private final Operand operand;

    NumericAggregates(Operand operand) {
        this.operand = operand;
    }

    abstract void addInteger(int group, long value, long weight);

    abstract void addFloat(int group, double value, long weight);

    @Override
    final void add(int group, int[] nodes, int[] edges, long weight) {
        long value = operand.unboxed(nodes, edges);
        if (Unboxed.isInteger(value)) {
            addInteger(group, Unboxed.integer(value), weight);
        } else if (Unboxed.isNumber(value)) {
            addFloat(group, Unboxed.number(value), weight);
        } else {
            addBoxed(group, value == Unboxed.NULL ? Values.NO_VALUE : operand.boxed(nodes, edges), weight);
        }
    }

    private void addBoxed(int group, AnyValue value, long weight) {
        if (value instanceof IntegralValue integer) {
            addInteger(group, integer.longValue(), weight);
        } else if (value instanceof FloatingPointValue real) {
            addFloat(group, real.doubleValue(), weight);
        } else if (Comparisons.isNull(value)) {
            operand.skipNull().run();
        } else {
            throw new UndecidedException();
        }
    }
}
