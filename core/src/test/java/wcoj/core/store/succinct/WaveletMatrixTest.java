package wcoj.core.store.succinct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import wcoj.core.parallel.Team;

class WaveletMatrixTest extends SequenceContract<WaveletMatrix> {
    @Override
    WaveletMatrix build(IntList model, TreeShape shape) {
        return WaveletMatrix.build(model.toIntArray(), model.size(), new int[model.size()], shape, () -> {});
    }

    @Override
    WaveletMatrix copy(WaveletMatrix matrix) {
        return matrix.copy();
    }

    @Override
    void insert(WaveletMatrix matrix, IntList model, int bound, Random random) {
        int position = random.nextInt(model.size() + 1);
        model.add(position, random.nextInt(bound) >>> random.nextInt(4));
        matrix.insert(position, model.getInt(position));
    }

    @Override
    void delete(WaveletMatrix matrix, int position) {
        matrix.delete(position);
    }

    @Override
    void check(WaveletMatrix matrix, IntList model, Random random) {
        int[] values = model.toIntArray();
        assertArrayEquals(
                values, IntStream.range(0, matrix.size()).map(matrix::get).toArray());
        assertArrayEquals(values, matrix.decode(0, values.length, Team.ALONE));
        assertEquals(IntStream.of(values).max().orElse(-1), matrix.maximum());
        for (int round = 0; round < 40; round++) {
            int from = random.nextInt(values.length + 1);
            int to = from + (random.nextInt(values.length - from + 1) >>> random.nextInt(8));
            int value = from == to || round % 4 == 0
                    ? random.nextInt(Integer.MAX_VALUE) >>> random.nextInt(31)
                    : values[random.nextInt(from, to)] + round % 2;
            checkRange(matrix, Arrays.copyOfRange(values, from, to), from, value);

            int[] positions = IntStream.range(0, values.length)
                    .filter(i -> values[i] == value)
                    .toArray();
            assertArrayEquals(positions, matrix.positions(value));
            int rank = (int) IntStream.of(positions).filter(i -> i < from).count();
            int next = rank < positions.length ? positions[rank] : -1;
            assertEquals(rank, matrix.rank(value, from));
            assertEquals(next, matrix.select(value, rank));
            assertEquals(next, matrix.indexOf(value, from));
        }
    }

    private static void checkRange(WaveletMatrix matrix, int[] part, int from, int value) {
        int to = from + part.length;
        assertArrayEquals(part, matrix.decode(from, to, Team.ALONE));
        assertEquals(IntStream.of(part).filter(v -> v >= value).min().orElse(-1), matrix.nextValue(from, to, value));
        int smaller = (int) IntStream.of(part).filter(v -> v < value).count();
        int equal = (int) IntStream.of(part).filter(v -> v == value).count();
        assertEquals(equal, matrix.count(value, from, to));
        assertEquals(new Range(from + smaller, from + smaller + equal), matrix.sortedRange(value, from, to));
    }
}
