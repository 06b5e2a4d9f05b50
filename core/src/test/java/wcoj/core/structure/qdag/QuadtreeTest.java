package wcoj.core.structure.qdag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jol.info.GraphLayout;

class QuadtreeTest {
    @ParameterizedTest
    @EnumSource
    void holdsItsPointsAndKnowsTheLeavesUnderEachNode(Form form) {
        Random random = new Random(1);
        for (int arity = 1; arity <= 8; arity++) {
            for (int limit : new int[] {1, 2, 37, 1000, Integer.MAX_VALUE}) {
                int[] tuples = random.ints((long) arity * (arity <= 2 ? 1000 : 40), 0, limit)
                        .toArray();
                tuples[0] = limit == Integer.MAX_VALUE ? limit : tuples[0];
                Set<List<Integer>> expected = new HashSet<>();
                for (int at = 0; at < tuples.length; at += arity) {
                    expected.add(Arrays.stream(tuples, at, at + arity).boxed().toList());
                }
                Quadtree tree = Quadtree.of(form, arity, tuples);

                assertEquals(expected.size(), tree.size());
                tree.forEach((point, leaf) -> {
                    assertThat(expected.remove(Arrays.stream(point).boxed().toList()))
                            .isTrue();
                    assertEquals(leaf, tree.indexOf(point));
                });
                assertThat(expected).isEmpty();
                assertEquals(tree.size(), checkLeaves(tree, tree.root(), tree.height, 0));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void findsNoOtherPoint(Form form) {
        Quadtree tree = Quadtree.of(form, 2, new int[] {1, 2, 3, 3});
        assertThat(List.of(tree.indexOf(2, 1), tree.indexOf(5, 2), tree.indexOf(-1, 3)))
                .containsOnly(-1);
        assertEquals(-1, Quadtree.of(form, 2, new int[0]).indexOf(0, 0));
    }

    @ParameterizedTest
    @EnumSource
    void knowsItsSizeOnTheHeap(Form form) {
        Quadtree tree = Quadtree.of(form, 2, new Random(2).ints(20_000, 0, 5000).toArray());
        assertThat(tree.bytes()).isCloseTo(GraphLayout.parseInstance(tree).totalSize(), withinPercentage(1));
    }

    /** Returns the number of the first leaf after the node. */
    private static int checkLeaves(Quadtree tree, int node, int levels, int first) {
        int end = levels == 0 ? first + 1 : first;
        for (int quadrant = 0; levels > 0 && quadrant < 1 << tree.arity; quadrant++) {
            int child = tree.child(node, quadrant);
            end = child == Quadtree.NONE ? end : checkLeaves(tree, child, levels - 1, end);
        }
        assertEquals(Quadtree.range(first, end), tree.leaves(node, levels));
        return end;
    }
}
