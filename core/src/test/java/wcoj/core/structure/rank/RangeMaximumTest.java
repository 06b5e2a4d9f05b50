package wcoj.core.structure.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeMaximumTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16, 33, 256, 531})
    void agreesWithAScanOfEveryRange(int size) {
        double[] values = new Random(size).doubles(size, -9, 9).toArray();
        RangeMaximum maxima = new RangeMaximum(values);
        for (int from = 0; from < size + 40; from++) {
            double expected = Double.NEGATIVE_INFINITY;
            for (int to = from; to < size + 40; to++) {
                assertEquals(expected, maxima.of(from, to));
                expected = to < size ? Math.max(expected, values[to]) : expected;
            }
        }
    }
}
