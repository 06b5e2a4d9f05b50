package wcoj.procedures.aggregate;

import java.util.Arrays;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Values;
import org.neo4j.values.utils.ValueMath;
import wcoj.procedures.evaluate.Unboxed;

/** {@code avg}, as a running mean like Neo4j's: it cannot overflow, and the mean of equal values is that very value. */
final class Averages extends NumericAggregates {
    private double[] means = {};
    private double[] counts = {};

    Averages(Operand operand) {
        super(operand);
    }

    @Override
    int bytesPerGroup() {
        return 2 * Double.BYTES;
    }

    @Override
    void resize(int capacity) {
        means = Arrays.copyOf(means, capacity);
        counts = Arrays.copyOf(counts, capacity);
    }

    @Override
    void addInteger(int group, long value, long weight) {
        add(group, (double) value, (double) weight);
    }

    @Override
    void addFloat(int group, double value, long weight) {
        add(group, value, (double) weight);
    }

    private void add(int group, double value, double weight) {
        counts[group] += weight;
        means[group] = ValueMath.incrementalAverage(means[group], value, counts[group] / weight);
    }

    @Override
    void merge(int group, Aggregates source, int from) {
        Averages other = (Averages) source;
        if (other.counts[from] > 0) {
            add(group, other.means[from], other.counts[from]);
        }
    }

    @Override
    void clear(int size) {
        Arrays.fill(means, 0, size, 0);
        Arrays.fill(counts, 0, size, 0);
    }

    @Override
    long unboxed(int group) {
        return counts[group] == 0 ? Unboxed.NULL : Unboxed.of(means[group]);
    }

    @Override
    AnyValue result(int group) {
        return counts[group] == 0 ? Values.NO_VALUE : Values.doubleValue(means[group]);
    }
}
