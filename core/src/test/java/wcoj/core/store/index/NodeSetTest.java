package wcoj.core.store.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class NodeSetTest {
    private static final int LIMIT = 5 << 16;

    @Test
    void everyVersionAgreesWithItsBitSet() {
        Random random = new Random(1);
        List<NodeSet> sets = new ArrayList<>(List.of(NodeSet.EMPTY));
        List<BitSet> models = new ArrayList<>(List.of(new BitSet()));
        for (int step = 0; step < 40; step++) {
            // Runs, dense stretches and scattered nodes make each kind of container, and long removals empty them.
            BitSet model = (BitSet) models.get(step).clone();
            NodeSet.Editor editor = sets.get(step).edit();
            boolean adding = step % 3 != 2;
            int gap = adding ? List.of(1, 3, 500).get(random.nextInt(3)) : 1;
            int from = random.nextInt(LIMIT);
            int to = Math.min(LIMIT, from + random.nextInt(adding ? 40_000 : 200_000));
            for (int node = from; node < to; node += 1 + random.nextInt(gap)) {
                assertEquals(model.get(node) != adding, adding ? editor.add(node) : editor.remove(node));
                model.set(node, adding);
            }
            sets.add(editor.finish());
            models.add(model);
        }
        for (int i = 0; i < sets.size(); i++) {
            check(sets.get(i), models.get(i), random);
            for (int other : new int[] {i, Math.max(i - 1, 0), random.nextInt(sets.size())}) {
                BitSet patched = (BitSet) models.get(i).clone();
                sets.get(i).forEachDifference(sets.get(other), patched::flip);
                assertEquals(models.get(other), patched);
            }
        }
    }

    private static void check(NodeSet set, BitSet model, Random random) {
        BitSet visited = new BitSet();
        set.forEach(visited::set);
        assertEquals(model, visited);
        assertEquals(model.cardinality(), set.size());
        random.ints(2000, 0, LIMIT + 70_000).forEach(node -> {
            assertEquals(model.get(node), set.contains(node));
            assertEquals(model.nextSetBit(node), set.next(node));
        });
        assertEquals(false, set.contains(-1));
    }

    @Test
    void aSmallChangeCopiesOneChunk() {
        NodeSet.Editor editor = NodeSet.EMPTY.edit();
        new Random(2).ints(400_000, 0, 40 << 16).forEach(editor::add);
        NodeSet before = editor.finish();
        NodeSet.Editor next = before.edit();
        next.remove(before.next(0));
        assertThat(GraphLayout.parseInstance(before, next.finish()).totalSize() - before.bytes())
                .isBetween(8192L, 9000L);
    }
}
