package wcoj.core.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static wcoj.core.structure.trie.SortedKeys.END;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jol.info.GraphLayout;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.MutableTrie;
import wcoj.core.structure.layout.RingTrie;
import wcoj.core.structure.layout.SortedLevel;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;

/** What every layout owes the joins, against a sorted set of tuples. */
class TrieContractTest {
    static final int[] EXTREME_KEYS = {0, 1, 63, 64, 1 << 30, END - 65, END - 2, END - 1};

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void levelsAgreeWithTheModel(Layout layout) {
        for (int arity = 1; arity <= maxArity(layout); arity++) {
            for (int size : new int[] {0, 1, 9, 70, 1500}) {
                for (IntSupplier keys : keySources()) {
                    NavigableSet<int[]> model = new TreeSet<>(Arrays::compare);
                    Tuples tuples = new Tuples(arity, 0);
                    for (int row = 0; row < size; row++) {
                        int[] tuple = IntStream.generate(keys).limit(arity).toArray();
                        model.add(tuple);
                        IntStream.range(0, 1 + random.nextInt(2)).forEach(repeat -> tuples.add(tuple));
                    }
                    check(layout.build(tuples), model, keys);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"B_TREE", "RING"})
    void everyVersionKeepsItsTuples(Layout layout) {
        for (int arity = 1; arity <= maxArity(layout); arity++) {
            IntSupplier keys = () -> random.nextInt(8) == 0 ? END - 1 : random.nextInt(12);
            MutableTrie trie = (MutableTrie) layout.build(new Tuples(arity, 0));
            NavigableSet<int[]> model = new TreeSet<>(Arrays::compare);
            List<Runnable> checks = new ArrayList<>();
            for (int version = 0; version < 8; version++) {
                MutableTrie.Editor editor = trie.edit();
                for (int change = 0; change < 300; change++) {
                    int[] tuple = IntStream.generate(keys).limit(arity).toArray();
                    if (random.nextInt(7) >= version) {
                        assertEquals(model.add(tuple), editor.add(tuple));
                    } else {
                        int[] near = Objects.requireNonNullElse(change % 2 == 0 ? model.ceiling(tuple) : null, tuple);
                        assertEquals(model.remove(near), editor.remove(near));
                    }
                }
                MutableTrie kept = editor.finish();
                NavigableSet<int[]> expected = new TreeSet<>(model);
                checks.add(() -> check(kept, expected, keys));
                trie = kept;
            }
            checks.forEach(Runnable::run);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theBytesAreThoseOnTheHeap(Layout layout) {
        Trie trie = layout.build(graph());
        assertThat(trie.bytes()).isCloseTo(GraphLayout.parseInstance(trie).totalSize(), withinPercentage(3));
    }

    @Test
    void packedLoudsTakesAtMostTwoThirdsOfTheTrieArray() {
        assertThat(Layout.LOUDS.build(graph()).bytes())
                .isLessThanOrEqualTo(Layout.TRIE_ARRAY.build(graph()).bytes() * 2 / 3);
    }

    static int maxArity(Layout layout) {
        return layout == Layout.RING ? RingTrie.MAX_ARITY : 6;
    }

    private static Tuples graph() {
        Random random = new Random(2);
        Tuples edges = new Tuples(2, 0);
        IntStream.range(0, 60_000).forEach(edge -> edges.add(random.nextInt(5000), random.nextInt(100_000)));
        return edges;
    }

    private List<IntSupplier> keySources() {
        return List.of(
                () -> random.nextInt(3),
                () -> (int) (900 * Math.pow(random.nextDouble(), 4)),
                () -> EXTREME_KEYS[random.nextInt(EXTREME_KEYS.length)]);
    }

    private void check(Trie trie, NavigableSet<int[]> model, IntSupplier keys) {
        assertEquals(model.size(), trie.size());
        List<int[]> listed = new ArrayList<>();
        trie.forEach(tuple -> listed.add(tuple.clone()));
        listed.sort(Arrays::compare);
        assertTrue(Arrays.deepEquals(model.toArray(), listed.toArray()));
        check(trie.cursor(), 0, List.copyOf(model), keys);
    }

    /** Lists a level, and then jumps and seeks around in it, descending now and then. */
    private void check(Level[] levels, int depth, List<int[]> tuples, IntSupplier keys) {
        TreeMap<Integer, List<int[]>> below = new TreeMap<>();
        tuples.forEach(tuple ->
                below.computeIfAbsent(tuple[depth], key -> new ArrayList<>()).add(tuple));
        Level level = levels[depth];
        level.open();
        assertThat(level.size()).isGreaterThanOrEqualTo(below.size());
        List<Integer> listed = new ArrayList<>();
        for (int key = level.next(); key != END; key = level.next()) {
            listed.add(key);
        }
        assertEquals(
                List.copyOf(below.keySet()),
                level instanceof SortedLevel ? listed : listed.stream().sorted().toList());
        level.open();
        for (int probe = 0, descents = 0; probe < 12; probe++) {
            int key = keys.getAsInt();
            if (level instanceof SortedLevel sorted && random.nextBoolean()) {
                int atLeast = key + random.nextInt(2);
                key = sorted.seek(atLeast);
                assertEquals(Objects.requireNonNullElse(below.ceilingKey(atLeast), END), key);
            } else {
                assertEquals(below.containsKey(key), level.jump(key));
            }
            if (below.containsKey(key) && depth + 1 < levels.length && descents++ < 3) {
                check(levels, depth + 1, below.get(key), keys);
            }
        }
    }
}
