package wcoj.core.store.succinct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What every dynamic sequence must do: agree with a list as it grows and shrinks to nothing, and leave copies alone.
 */
abstract class SequenceContract<S> {
    private static final int COPIES = 5;

    abstract S build(IntList model, TreeShape shape);

    abstract S copy(S sequence);

    /** Inserts a value below the bound into both. */
    abstract void insert(S sequence, IntList model, int bound, Random random);

    abstract void delete(S sequence, int position);

    abstract void check(S sequence, IntList model, Random random);

    @ParameterizedTest
    @CsvSource({
        // seed, leaf bits, fanout, initial size, its bound, inserts, their bound
        "1, 8, 8, 0, 1, 1500, 40",
        "2, 8, 8, 700, 5, 700, 2000000000",
        "3, 200, 8, 2000, 1000, 2000, 5000",
        "4, 130, 9, 300, 2000000000, 500, 3",
        "5, 4096, 128, 7168, 1, 6000, 300"
    })
    void agreesWithAList(long seed, int leafBits, int fanout, int size, int bound, int inserts, int laterBound) {
        Random random = new Random(seed);
        IntList model = IntArrayList.toList(random.ints(size, 0, bound));
        S sequence = build(model, new TreeShape(leafBits, fanout));
        List<Runnable> checks = new ArrayList<>();
        int steps = inserts + size + inserts;
        for (int step = 0; step <= steps; step++) {
            if (step % (steps / COPIES) == 0 || step == inserts || step == steps) {
                // Either side of a copy may be the one that goes on.
                S copy = copy(sequence);
                S kept = step % 2 == 0 ? copy : sequence;
                sequence = step % 2 == 0 ? sequence : copy;
                IntList expected = new IntArrayList(model);
                checks.add(() -> check(kept, expected, random));
            }
            if (step < inserts || step == steps) {
                insert(sequence, model, laterBound, random);
            } else {
                int position = random.nextInt(1 + random.nextInt(model.size()));
                delete(sequence, position);
                model.removeInt(position);
            }
        }
        check(sequence, model, random);
        checks.forEach(Runnable::run);
    }
}
