package wcoj.procedures.operator;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.VirtualNodeValue;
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
            case MIN -> new Extremum(Comparisons::order);
            case MAX -> new Extremum((x, y) -> Comparisons.order(y, x));
            case COLLECT -> new Collect(new ListBuilder(charge));
            case SUM, AVG -> new NumericAccumulator(aggregation.function(), charge, host);
        };
        return aggregation.distinct() ? new Distinct(plain, charge) : plain;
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
    final class Distinct implements Accumulator {
        /** An id in a table that is at most three quarters full, and has just doubled. */
        private static final int NODE_BYTES = 3 * Long.BYTES;

        private final Accumulator plain;
        private final Charge charge;

        /** Nodes are the usual values, and their ids take a third of the memory. */
        private @Nullable LongOpenHashSet nodes;

        private @Nullable Set<AnyValue> others;

        Distinct(Accumulator plain, Charge charge) {
            this.plain = plain;
            this.charge = charge;
        }

        @Override
        public void add(AnyValue value, long times) {
            if (value instanceof VirtualNodeValue node) {
                nodes = nodes == null ? new LongOpenHashSet(2) : nodes;
                if (nodes.add(node.id())) {
                    charge.add(NODE_BYTES);
                    plain.add(value, 1);
                }
                return;
            }
            others = others == null ? new HashSet<>(2) : others;
            if (others.add(value)) {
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
