package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** A number of the model stands for the tuple of its hundreds and the rest. */
class TupleTreeTest {
    private static final int COUNT = 6000;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyForkAgreesWithItsList(boolean shuffled) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, COUNT).boxed().toList());
        List<Integer> model = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        TupleTree tree = new TupleTree(2);
        Random random = new Random(1);
        for (int step = 0; step < 3 * COUNT; step++) {
            if (shuffled && step % (COUNT / 2) == 0) {
                Collections.shuffle(order, random);
            }
            int number = order.get(step % COUNT);
            int at = Collections.binarySearch(model, number);
            if (at < 0) {
                model.add(~at, number);
                tree.add(number / 100, number % 100);
            } else {
                model.remove(at);
                tree.remove(number / 100, number % 100);
            }
            if (step % 2000 == 1999) {
                TupleTree kept = tree;
                List<Integer> expected = List.copyOf(model);
                checks.add(() -> check(kept, expected));
                tree = tree.fork();
            }
        }
        checks.forEach(Runnable::run);
    }

    private static void check(TupleTree tree, List<Integer> model) {
        assertEquals(model.size(), tree.size());
        TupleTree.Finger finger = tree.finger();
        for (int number = 0; number <= COUNT; number++) {
            int at = Collections.binarySearch(model, number);
            assertEquals(at < 0 ? ~at : at, tree.rank(number / 100, number % 100));
            assertEquals(at >= 0, tree.contains(number / 100, number % 100));
            int ceiling = at < 0 ? ~at : at;
            assertEquals(ceiling < model.size(), finger.moveTo(new int[] {number / 100, number % 100}, 2));
            if (ceiling < model.size()) {
                assertEquals(model.get(ceiling), finger.get(0) * 100 + finger.get(1));
            }
            if (at >= 0) {
                assertEquals(number, tree.get(at, 0) * 100 + tree.get(at, 1));
            }
        }
        List<Integer> visited = new ArrayList<>();
        tree.forEach(model.size() / 3, model.size() * 3 / 4, (keys, at) -> visited.add(keys[at] * 100 + keys[at + 1]));
        assertEquals(model.subList(model.size() / 3, model.size() * 3 / 4), visited);
        long sharedEmptyArrays = 32;
        assertThat(tree.bytes() + sharedEmptyArrays)
                .isCloseTo(GraphLayout.parseInstance(tree).totalSize(), withinPercentage(6));
    }
}
