package wcoj.procedures.operator;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import org.neo4j.values.AnyValue;
import org.neo4j.values.AnyValues;
import org.neo4j.values.storable.Values;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.host.Charge;
import wcoj.procedures.host.Host;
import wcoj.procedures.syntax.Expression.Aggregation;

/** The state of one aggregation in one group. */
interface Accumulator {
    /** Takes a value that is not null, {@code times} times over. */
    void add(AnyValue value, long times);

    AnyValue result();

    static Accumulator of(Aggregation aggregation, Charge charge, Host host) {
        Accumulator plain = switch (aggregation.function()) {
            case COUNT -> new Count();
            case MIN -> new Extremum(AnyValues.COMPARATOR);
            case MAX -> new Extremum(AnyValues.COMPARATOR.reversed());
            case COLLECT -> new Collect(new ListBuilder(charge));
            case SUM, AVG -> new NumericAccumulator(aggregation.function(), charge, host);
        };
        return aggregation.distinct() ? new Distinct(plain, charge, new HashSet<>()) : plain;
    }

    /** {@code count}. */
    final class Count implements Accumulator {
        private long count;

        @Override
        public void add(AnyValue value, long times) {
            count = Weights.count(count, times);
        }

        @Override
        public AnyValue result() {
            return Values.longValue(count);
        }
    }

    /** {@code min} or {@code max}: the first value in an order. */
    final class Extremum implements Accumulator {
        private final Comparator<AnyValue> order;
        private AnyValue best = Values.NO_VALUE;

        Extremum(Comparator<AnyValue> order) {
            this.order = order;
        }

        @Override
        public void add(AnyValue value, long times) {
            best = Comparisons.isNull(best) || order.compare(value, best) < 0 ? value : best;
        }

        @Override
        public AnyValue result() {
            return best;
        }
    }

    /** {@code collect}. */
    record Collect(ListBuilder list) implements Accumulator {
        @Override
        public void add(AnyValue value, long times) {
            list.add(value, times);
        }

        @Override
        public AnyValue result() {
            return list.build();
        }
    }

    /** Passes each value on once. */
    record Distinct(Accumulator plain, Charge charge, Set<AnyValue> seen) implements Accumulator {
        @Override
        public void add(AnyValue value, long times) {
            if (seen.add(value)) {
                charge.add(Charge.ENTRY_BYTES + Charge.bytesOf(value));
                plain.add(value, 1);
            }
        }

        @Override
        public AnyValue result() {
            return plain.result();
        }
    }
}
