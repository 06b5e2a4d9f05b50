package wcoj.procedures.aggregate;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import wcoj.procedures.evaluate.Comparisons;
import wcoj.procedures.evaluate.Unboxed;

/** {@code min} or {@code max}. A number is boxed only if it is the best so far. */
final class Extremes extends Aggregates {
    /** The two arrays, and a small value. */
    private static final int BYTES_PER_GROUP = 48;

    private final Operand operand;
    private final int sign;
    private long[] unboxed = {};
    private @Nullable AnyValue[] best = {};

    Extremes(Operand operand, boolean greatest) {
        this.operand = operand;
        sign = greatest ? 1 : -1;
    }

    @Override
    int bytesPerGroup() {
        return BYTES_PER_GROUP;
    }

    @Override
    void resize(int capacity) {
        unboxed = Arrays.copyOf(unboxed, capacity);
        best = Arrays.copyOf(best, capacity);
    }

    @Override
    void add(int group, int[] nodes, int[] edges, long weight) {
        long value = operand.unboxed(nodes, edges);
        boolean loses = best[group] != null
                && Unboxed.isNumber(value)
                && Unboxed.isNumber(unboxed[group])
                && sign * Unboxed.number(value) <= sign * Unboxed.number(unboxed[group]);
        if (loses) {
            return;
        }
        AnyValue boxed = value == Unboxed.NULL ? Values.NO_VALUE : operand.boxed(nodes, edges);
        if (Comparisons.isNull(boxed)) {
            operand.skipNull().run();
        }
        offer(group, boxed);
    }

    private void offer(int group, AnyValue value) {
        AnyValue known = best[group];
        if (!Comparisons.isNull(value)
                && (known == null || sign * Integer.signum(Comparisons.order(value, known)) > 0)) {
            best[group] = value;
            unboxed[group] = Unboxed.of(value);
        }
    }

    @Override
    void merge(int group, Aggregates source, int from) {
        offer(group, source.result(from));
    }

    @Override
    void clear(int size) {
        Arrays.fill(best, 0, size, null);
    }

    @Override
    long unboxed(int group) {
        return best[group] == null ? Unboxed.NULL : unboxed[group];
    }

    @Override
    AnyValue result(int group) {
        return Objects.requireNonNullElse(best[group], Values.NO_VALUE);
    }
}
