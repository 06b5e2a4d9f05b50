package wcoj.core.structure.layout;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wcoj.core.memory.Footprint;

/**
 * A trie stored level by level. Four layouts differ only in how they keep a level's {@link Keys} and its
 * {@link Children}. Each is built in linear time, and reorders the tuples that it is given.
 */
public final class LevelTrie implements Trie {
    private final Keys[] keys;
    private final Children[] children;
    private final int roots;
    private final int size;

    /** {@code children[i]} leads from level i to the next. */
    private LevelTrie(Keys[] keys, Children[] children, int roots, int size) {
        this.keys = keys;
        this.children = children;
        this.roots = roots;
        this.size = size;
    }

    /** The sorted tuples and nothing else (Schmidt, 2019, section 3.1.1): 4 bytes a value. Opening a level searches. */
    public static LevelTrie flatArray(Tuples tuples) {
        int size = tuples.distinct().size();
        Keys[] keys = new Keys[tuples.arity()];
        Arrays.setAll(keys, level -> new Keys.Plain(Arrays.copyOf(tuples.column(level), size)));
        Children[] children = new Children[keys.length - 1];
        Arrays.setAll(children, level -> new Children.Runs(keys[level]));
        return new LevelTrie(keys, children, size, size);
    }

    /** Schmidt (2019), section 3.1.2: 4 bytes a leaf, and 8 an inner node. */
    public static LevelTrie trieArray(Tuples tuples) {
        return of(tuples, Keys.Plain::new, Children.Pointers::new);
    }

    /** The compact trie with an integer vector (Campos, 2022, section 4.1.3): ⌈log σ⌉ + 1.4 bits a node. */
    public static LevelTrie packedLouds(Tuples tuples) {
        return of(tuples, Keys.Packed::new, Children.Unary::new);
    }

    /** The compact trie with a wavelet matrix (Campos, 2022, section 4.1.2). A seek takes O(log σ) ranks. */
    public static LevelTrie waveletLouds(Tuples tuples) {
        return of(tuples, Keys.Wavelet::new, Children.Unary::new);
    }

    private static LevelTrie of(Tuples tuples, Function<int[], Keys> keys, Function<int[], Children> children) {
        Outline outline = new Outline(tuples);
        return new LevelTrie(
                Arrays.stream(outline.keys).map(keys).toArray(Keys[]::new),
                Arrays.stream(outline.starts).skip(1).map(children).toArray(Children[]::new),
                outline.keys[0].length,
                outline.leaves());
    }

    public int arity() {
        return keys.length;
    }

    /** The number of positions on the first level. */
    public int roots() {
        return roots;
    }

    public Keys keys(int level) {
        return keys[level];
    }

    /** What leads from a level to the next. */
    public Children children(int level) {
        return children[level];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long bytes() {
        return Footprint.object(16)
                + 2 * Footprint.array(keys.length, Footprint.REFERENCE)
                + Arrays.stream(keys).mapToLong(Keys::bytes).sum()
                + Arrays.stream(children).mapToLong(Children::bytes).sum();
    }

    @Override
    public Level[] cursor() {
        Siblings[] levels = new Siblings[keys.length];
        for (int level = 0; level < levels.length; level++) {
            levels[level] = new Siblings(level, level == 0 ? null : levels[level - 1]);
        }
        return levels;
    }

    private final class Siblings extends SortedLevel {
        private final int level;
        private final Keys own;
        private final @Nullable Siblings above;
        private int parent = -1;
        private int from;
        private int to;
        private int at;

        Siblings(int level, @Nullable Siblings above) {
            this.level = level;
            this.above = above;
            own = keys[level];
            to = roots;
        }

        @Override
        void enter() {
            if (above != null && above.at != parent) {
                parent = above.at;
                from = children[level - 1].from(parent);
                to = children[level - 1].to(parent, from, above.to);
            }
            at = from - 1;
        }

        @Override
        int find(int atLeast, boolean onward) {
            at = onward ? own.search(at + 1, to, atLeast) : own.search(from, at, atLeast);
            return at < to ? own.get(at) : END;
        }

        @Override
        public int size() {
            return to - from;
        }
    }
}
