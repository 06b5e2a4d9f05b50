package wcoj.core.store.succinct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import wcoj.core.parallel.Team;

class SortedColumnTest extends SequenceContract<SortedColumn> {
    @Override
    SortedColumn build(IntList model, TreeShape shape) {
        model.sort(null);
        return SortedColumn.build(model.toIntArray(), model.size(), shape);
    }

    @Override
    SortedColumn copy(SortedColumn column) {
        return column.copy();
    }

    @Override
    void insert(SortedColumn column, IntList model, int bound, Random random) {
        int value = random.nextInt(bound) >>> random.nextInt(20);
        int at = Collections.binarySearch(model, value);
        model.add(at < 0 ? ~at : at, value);
        column.insert(value);
    }

    @Override
    void delete(SortedColumn column, int position) {
        column.delete(position);
    }

    @Override
    void check(SortedColumn column, IntList model, Random random) {
        assertArrayEquals(
                model.toIntArray(),
                IntStream.range(0, column.size()).map(column::get).toArray());
        for (int oneIn : new int[] {1, 7}) {
            int[] positions = IntStream.range(0, model.size())
                    .filter(i -> random.nextInt(oneIn) == 0)
                    .toArray();
            int[] expected = IntStream.of(positions).map(model::getInt).toArray();
            column.getAll(positions, Team.ALONE);
            assertArrayEquals(expected, positions);
        }
        for (int round = 0; round < 60; round++) {
            int value = model.isEmpty() || round % 3 == 0
                    ? Integer.MAX_VALUE >>> random.nextInt(32)
                    : model.getInt(random.nextInt(model.size())) + round % 2;
            int from = (int) model.intStream().filter(v -> v < value).count();
            int to = (int) model.intStream().filter(v -> v <= value).count();
            assertEquals(new Range(from, to), column.range(value));
        }
    }
}
