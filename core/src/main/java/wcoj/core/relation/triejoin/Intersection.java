package wcoj.core.relation.triejoin;

import static wcoj.core.structure.trie.SortedKeys.END;

import java.util.List;
import wcoj.core.structure.layout.BitsetTrie;
import wcoj.core.structure.layout.BitsetTrie.Blocks;
import wcoj.core.structure.layout.Level;
import wcoj.core.structure.layout.SortedLevel;
import wcoj.core.structure.trie.Leapfrog;

/**
 * The keys that some levels share. The three triejoins differ in nothing else: sorted levels leapfrog, hashed levels
 * are probed, and a mix does both. Each takes time about linear in the smallest level, which makes the join worst-case
 * optimal.
 */
public sealed interface Intersection {
    /** Starts over. The levels have just been opened. */
    void start();

    /** Moves every level to a key that all have and that has not come yet, or returns {@code END}. */
    int next();

    /** Passes over the remaining keys, and counts them. */
    default long count() {
        long count = 0;
        while (next() != END) {
            count++;
        }
        return count;
    }

    /** The intersection that suits these levels, of which there is at least one. */
    static Intersection of(List<Level> levels) {
        List<SortedLevel> sorted = only(SortedLevel.class, levels);
        if (sorted.isEmpty()) {
            return new Probing(levels);
        }
        if (sorted.size() < levels.size()) {
            return new Hybrid(sorted, levels);
        }
        List<Blocks> bitsets = only(Blocks.class, levels);
        return bitsets.size() == levels.size() ? new Bitwise(bitsets) : new Leaping(sorted);
    }

    /** Probes the levels from the given one on. */
    static boolean allHave(Level[] levels, int first, int key) {
        for (int i = first; i < levels.length; i++) {
            if (!levels[i].jump(key)) {
                return false;
            }
        }
        return true;
    }

    private static <T> List<T> only(Class<T> kind, List<Level> levels) {
        return levels.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Leapfrog Triejoin (Veldhuizen, 2014). */
    final class Leaping implements Intersection {
        private final Leapfrog leapfrog;
        private int key;

        Leaping(List<SortedLevel> levels) {
            leapfrog = new Leapfrog(levels, () -> {});
        }

        @Override
        public void start() {
            key = -1;
        }

        @Override
        public int next() {
            key = leapfrog.seek(key + 1);
            return key;
        }
    }

    /** Leapfrog Triejoin over the numbers of blocks, and an AND within each (Schmidt, 2019, section 3.1.3). */
    final class Bitwise implements Intersection {
        private final Blocks[] levels;
        private final Leapfrog leapfrog;
        private int block;
        private long shared;

        Bitwise(List<Blocks> levels) {
            this.levels = levels.toArray(Blocks[]::new);
            leapfrog = new Leapfrog(levels.stream().map(Blocks::numbers).toList(), () -> {});
        }

        @Override
        public void start() {
            block = -1;
            shared = 0;
        }

        @Override
        public int next() {
            if (!hasShared()) {
                return END;
            }
            int key = (block << BitsetTrie.BLOCK_SHIFT) + Long.numberOfTrailingZeros(shared);
            shared &= shared - 1;
            for (Blocks level : levels) {
                level.seek(key);
            }
            return key;
        }

        @Override
        public long count() {
            long count = 0;
            for (; hasShared(); shared = 0) {
                count += Long.bitCount(shared);
            }
            return count;
        }

        private boolean hasShared() {
            while (shared == 0) {
                block = leapfrog.seek(block + 1);
                if (block == END) {
                    return false;
                }
                shared = -1;
                for (Blocks level : levels) {
                    shared &= level.word();
                }
            }
            return true;
        }
    }

    /** The hash-based triejoin (Schmidt, 2019, section 2.4): lists the smallest level, and probes the others. */
    final class Probing implements Intersection {
        private final Level[] levels;

        Probing(List<Level> levels) {
            this.levels = levels.toArray(Level[]::new);
        }

        @Override
        public void start() {
            int smallest = levels[0].size();
            for (int i = 1; i < levels.length; i++) {
                Level level = levels[i];
                int size = level.size();
                if (size < smallest) {
                    smallest = size;
                    levels[i] = levels[0];
                    levels[0] = level;
                }
            }
        }

        @Override
        public int next() {
            int key = levels[0].next();
            while (key != END && !allHave(levels, 1, key)) {
                key = levels[0].next();
            }
            return key;
        }
    }

    /**
     * The hybrid triejoin (Schmidt, 2019, section 2.5): leapfrogs over the sorted levels, and probes the hashed. Unlike
     * there, a hashed level leads if it is the smallest of all; else a long sorted level would be listed in vain.
     */
    final class Hybrid implements Intersection {
        private final Leaping sorted;
        private final Level[] hashed;
        private final Probing all;
        private boolean leaping;

        Hybrid(List<SortedLevel> sorted, List<Level> levels) {
            this.sorted = new Leaping(sorted);
            hashed = levels.stream().filter(level -> !sorted.contains(level)).toArray(Level[]::new);
            all = new Probing(levels);
        }

        @Override
        public void start() {
            sorted.start();
            all.start();
            leaping = all.levels[0] instanceof SortedLevel;
        }

        @Override
        public int next() {
            if (!leaping) {
                return all.next();
            }
            int key = sorted.next();
            while (key != END && !allHave(hashed, 0, key)) {
                key = sorted.next();
            }
            return key;
        }
    }
}
