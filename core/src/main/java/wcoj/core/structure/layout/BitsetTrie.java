package wcoj.core.structure.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;
import wcoj.core.structure.trie.SortedInts;
import wcoj.core.structure.trie.SortedKeys;

/**
 * The bitset array (Schmidt, 2019, section 3.1.3): a trie array in which the siblings in one block of 64 keys share a
 * word, so that a join intersects them with one AND. A block takes 12 bytes, or 16 on an inner level: thrice the trie
 * array if keys are sparse, and a twentieth if they are dense.
 */
public final class BitsetTrie implements Trie {
    public static final int BLOCK_SHIFT = 6;

    private final Storey[] storeys;
    private final int size;

    /** Reorders the tuples. */
    public BitsetTrie(Tuples tuples) {
        Outline outline = new Outline(tuples);
        storeys = new Storey[tuples.arity()];
        Arrays.setAll(storeys, i -> new Storey(outline.keys[i], outline.starts[i], i + 1 < tuples.arity()));
        size = outline.leaves();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long bytes() {
        return Footprint.object(8)
                + Footprint.array(storeys.length, Footprint.REFERENCE)
                + Arrays.stream(storeys).mapToLong(Storey::bytes).sum();
    }

    @Override
    public Level[] cursor() {
        Blocks[] levels = new Blocks[storeys.length];
        for (int level = 0; level < levels.length; level++) {
            levels[level] = new Blocks(storeys[level], level == 0 ? null : levels[level - 1]);
        }
        return levels;
    }

    /** The blocks of one level. */
    private static final class Storey {
        /** The first block of each node above. */
        final int[] starts;

        final int[] numbers;
        final long[] words;

        /** The nodes before each block, on an inner level. */
        final int[] ranks;

        Storey(int[] keys, int[] firstKeys, boolean inner) {
            IntArrayList blockNumbers = new IntArrayList();
            IntArrayList blockRanks = new IntArrayList();
            LongArrayList blockWords = new LongArrayList();
            starts = new int[firstKeys.length];
            for (int parent = 0; parent + 1 < firstKeys.length; parent++) {
                for (int at = firstKeys[parent]; at < firstKeys[parent + 1]; ) {
                    int number = keys[at] >>> BLOCK_SHIFT;
                    long word = 0;
                    blockRanks.add(at);
                    while (at < firstKeys[parent + 1] && keys[at] >>> BLOCK_SHIFT == number) {
                        word |= 1L << keys[at++];
                    }
                    blockNumbers.add(number);
                    blockWords.add(word);
                }
                starts[parent + 1] = blockWords.size();
            }
            numbers = blockNumbers.toIntArray();
            words = blockWords.toLongArray();
            ranks = inner ? blockRanks.toIntArray() : IntArrays.EMPTY_ARRAY;
        }

        long bytes() {
            return Footprint.object(16)
                    + Footprint.array(starts.length, Integer.BYTES)
                    + Footprint.array(numbers.length, Integer.BYTES)
                    + Footprint.array(words.length, Long.BYTES)
                    + Footprint.array(ranks.length, Integer.BYTES);
        }
    }

    /** A level that can also be read a block at a time. */
    public static final class Blocks extends SortedLevel {
        private final Storey storey;
        private final int[] numbers;
        private final @Nullable Blocks above;
        private int from;
        private int to;
        private int at;

        private Blocks(Storey storey, @Nullable Blocks above) {
            this.storey = storey;
            this.above = above;
            numbers = storey.numbers;
        }

        /** The numbers of the blocks that hold a key. A seek there must be followed by a jump to stand at a key. */
        public SortedKeys numbers() {
            return this::seekBlock;
        }

        /** The keys of the block that was found last. */
        public long word() {
            return storey.words[at];
        }

        private int seekBlock(int atLeast) {
            boolean passed = at > from && numbers[at - 1] >= atLeast;
            at = SortedInts.gallop(numbers, passed ? from : at, to, atLeast);
            return at < to ? numbers[at] : END;
        }

        @Override
        void enter() {
            int parent = above == null
                    ? 0
                    : above.storey.ranks[above.at] + Long.bitCount(above.word() & ((1L << above.key()) - 1));
            from = storey.starts[parent];
            to = storey.starts[parent + 1];
            at = from;
        }

        @Override
        int find(int atLeast, boolean onward) {
            if (seekBlock(atLeast >>> BLOCK_SHIFT) == atLeast >>> BLOCK_SHIFT) {
                long rest = word() >>> atLeast;
                if (rest != 0) {
                    return atLeast + Long.numberOfTrailingZeros(rest);
                }
                at++;
            }
            return at < to ? (numbers[at] << BLOCK_SHIFT) + Long.numberOfTrailingZeros(word()) : END;
        }

        @Override
        public int size() {
            return (int) Math.min(END, (long) (to - from) << BLOCK_SHIFT);
        }
    }
}
