package wcoj.procedures.aggregate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Unboxed;

/** {@code count}. */
final class Counts extends Aggregates {
    private final @Nullable Operand operand;
    private long[] counts = {};

    /** {@code operand} is null if it is known to have a value. */
    Counts(@Nullable Operand operand) {
        this.operand = operand;
    }

    @Override
    int bytesPerGroup() {
        return Long.BYTES;
    }

    @Override
    void resize(int capacity) {
        counts = Arrays.copyOf(counts, capacity);
    }

    @Override
    void add(int group, int[] nodes, int[] edges, long weight) {
        if (operand != null) {
            long value = operand.unboxed(nodes, edges);
            if (value == Unboxed.NULL || (value == Unboxed.BOXED && Comparisons.isNull(operand.boxed(nodes, edges)))) {
                operand.skipNull().run();
                return;
            }
        }
        counts[group] = Math.addExact(counts[group], weight);
    }

    @Override
    void merge(int group, Aggregates source, int from) {
        counts[group] = Math.addExact(counts[group], ((Counts) source).counts[from]);
    }

    @Override
    void clear(int size) {
        Arrays.fill(counts, 0, size, 0);
    }

    @Override
    long unboxed(int group) {
        return Unboxed.of(counts[group]);
    }

    @Override
    AnyValue result(int group) {
        return Values.longValue(counts[group]);
    }
}
