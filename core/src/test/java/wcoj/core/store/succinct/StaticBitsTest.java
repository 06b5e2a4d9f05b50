package wcoj.core.store.succinct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaticBitsTest {
    @ParameterizedTest
    @CsvSource({"0, 0.5", "1, 1", "256, 1", "512, 0", "1000, 0.5", "20000, 0.001", "20000, 0.999", "20011, 0.3"})
    void agreesWithAScan(int size, double density) {
        Random random = new Random(size);
        BitSet model = new BitSet();
        StaticBits.Builder builder = new StaticBits.Builder();
        while (builder.size() < size) {
            int length = 1 + random.nextInt(Math.min(64, size - builder.size()));
            long word = length == 64 ? 0 : -1L << length;
            for (int i = 0; i < length; i++) {
                boolean bit = random.nextDouble() < density;
                model.set(builder.size() + i, bit);
                word |= (bit ? 1L : 0) << i;
            }
            builder.add(word, length);
        }
        StaticBits bits = builder.build();

        int ones = 0;
        for (int at = 0; at < size; at++) {
            assertEquals(model.get(at), bits.get(at));
            assertEquals(ones, bits.rank(at));

            assertEquals(model.nextClearBit(at), bits.nextZero(at));
            if (model.get(at)) {
                assertEquals(at, bits.selectOne(ones++));
            }
        }
        assertEquals(ones, bits.rank(size));
        assertEquals(size, bits.nextZero(size));
    }
}
