package wcoj.core.store.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** A value of the model stands for its lowest bit. */
class BitVectorTest extends SequenceContract<BitVector> {
    @Override
    BitVector build(IntList model, TreeShape shape) {
        long[] words = Words.allocate(model.size());
        IntStream.range(0, model.size()).forEach(i -> Words.put(words, i, model.getInt(i) & 1));
        return new BitVector(words, model.size(), shape);
    }

    @Override
    BitVector copy(BitVector bits) {
        return bits.copy();
    }

    @Override
    void insert(BitVector bits, IntList model, int bound, Random random) {
        int position = random.nextInt(model.size() + 1);
        model.add(position, random.nextInt(bound));
        bits.insert(position, model.getInt(position) & 1);
    }

    @Override
    void delete(BitVector bits, int position) {
        assertEquals(bits.get(position), bits.delete(position));
    }

    @Override
    void check(BitVector bits, IntList model, Random random) {
        assertEquals(model.size(), bits.size());
        int[] seen = new int[2];
        for (int i = 0; i < model.size(); i++) {
            int bit = model.getInt(i) & 1;
            assertEquals(bit, bits.get(i));
            assertEquals(seen[1], bits.rank(i));
            assertEquals(i, bits.select(bit, seen[bit]++));
        }
        assertEquals(seen[1], bits.rank(model.size()));
        assertEquals(seen[0], bits.zeros());
        for (int bit : new int[] {0, 1}) {
            int[] ranks = IntStream.range(0, seen[bit])
                    .filter(rank -> random.nextInt(9) == 0)
                    .toArray();
            int[] expected =
                    IntStream.of(ranks).map(rank -> bits.select(bit, rank)).toArray();
            bits.selectAll(bit, ranks);
            assertArrayEquals(expected, ranks);
            assertThatThrownBy(() -> bits.select(bit, seen[bit])).isInstanceOf(IndexOutOfBoundsException.class);
        }
        int from = random.nextInt(model.size() + 1);
        assertArrayEquals(
                IntStream.range(0, model.size() - from)
                        .filter(i -> model.getInt(from + i) % 2 == 1)
                        .toArray(),
                BitSet.valueOf(bits.words(from, model.size())).stream().toArray());
    }

    @Test
    void aChangedCopySharesAllButOnePath() {
        BitVector bits = new BitVector(new Random(1).longs(1 << 15).toArray(), 1 << 21, TreeShape.DEFAULT);
        BitVector changed = bits.copy();
        IntStream.range(0, 100).forEach(i -> changed.insert(1000, 1));
        assertThat(GraphLayout.parseInstance(bits, changed).totalSize() - bits.bytes())
                .isBetween(500L, 3000L);
    }
}
