package wcoj.core.relation.triejoin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wcoj.core.structure.layout.BitsetTrie;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.LevelTrie;
import wcoj.core.structure.layout.MultichainTrie;
import wcoj.core.structure.layout.Trie;
import wcoj.core.structure.layout.Tuples;

/** Which join a mix of layouts gets, and that the smallest level bounds its work wherever that stands. */
class IntersectionTest {
    private static final int FEW = 5;
    private static final int MANY = 10_000;

    private int operations;

    @Test
    void probingListsTheSmallestLevel() {
        check(Intersection.Probing.class, hashed(MANY), hashed(FEW));
        check(Intersection.Probing.class, hashed(FEW), hashed(MANY));
    }

    @Test
    void theHybridIsLedByEitherKind() {
        check(Intersection.Hybrid.class, first(LevelTrie.trieArray(upTo(MANY))), hashed(FEW));
        check(Intersection.Hybrid.class, hashed(MANY), first(LevelTrie.trieArray(upTo(FEW))));
    }

    @Test
    void sortedLevelsLeapAndBitsetsDoSoByWords() {
        check(Intersection.Leaping.class, first(new BitsetTrie(upTo(MANY))), first(LevelTrie.flatArray(upTo(FEW))));
        check(Intersection.Bitwise.class, first(new BitsetTrie(upTo(MANY))), first(new BitsetTrie(upTo(FEW))));
    }

    private void check(Class<?> expected, Level... levels) {
        operations = 0;
        Intersection intersection = Intersection.of(List.of(levels));
        List.of(levels).forEach(Level::open);
        intersection.start();
        assertThat(intersection).isInstanceOf(expected);
        assertThat(intersection.count()).isEqualTo(FEW);
        assertThat(operations).isLessThanOrEqualTo(2 * FEW + 1);
    }

    private static Tuples upTo(int end) {
        return new Tuples(new int[][] {IntStream.range(0, end).toArray()}, end);
    }

    private static Level first(Trie trie) {
        return trie.cursor()[0];
    }

    /** A hashed level whose operations are counted. */
    private Level hashed(int keys) {
        Level level = first(new MultichainTrie(upTo(keys)));
        return new Level() {
            @Override
            public void open() {
                level.open();
            }

            @Override
            public int next() {
                operations++;
                return level.next();
            }

            @Override
            public boolean jump(int key) {
                operations++;
                return level.jump(key);
            }

            @Override
            public int size() {
                return level.size();
            }
        };
    }
}
