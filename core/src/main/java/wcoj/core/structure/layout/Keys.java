package wcoj.core.structure.layout;

import java.util.Arrays;
import wcoj.core.memory.Footprint;
import wcoj.core.store.succinct.TreeShape;
import wcoj.core.store.succinct.WaveletMatrix;
import wcoj.core.structure.trie.SortedInts;

/** The keys of one level of a {@link LevelTrie}. Those of siblings stand together, sorted. */
public sealed interface Keys {
    int get(int position);

    /** The first position among the siblings in {@code [from, to)} whose key is at least this one, or {@code to}. */
    int search(int from, int to, int key);

    long bytes();

    /** 32 bits a key. A search gallops. */
    final class Plain implements Keys {
        private final int[] keys;

        Plain(int[] keys) {
            this.keys = keys;
        }

        @Override
        public int get(int position) {
            return keys[position];
        }

        @Override
        public int search(int from, int to, int key) {
            return SortedInts.gallop(keys, from, to, key);
        }

        @Override
        public long bytes() {
            return Footprint.object(4) + Footprint.array(keys.length, Integer.BYTES);
        }
    }

    /** As many bits a key as the largest needs. A search gallops. */
    final class Packed implements Keys {
        private final long[] words;
        private final int width;
        private final int mask;

        Packed(int[] keys) {
            width = Integer.SIZE
                    - Integer.numberOfLeadingZeros(Arrays.stream(keys).reduce(0, (a, b) -> a | b));
            mask = (int) ((1L << width) - 1);
            words = new long[(int) (((long) keys.length * width) >>> 6) + 2];
            for (int i = 0; i < keys.length; i++) {
                long bit = (long) i * width;
                words[(int) (bit >>> 6)] |= (long) keys[i] << bit;
                words[(int) (bit >>> 6) + 1] |= (long) keys[i] >>> 1 >>> ~bit;
            }
        }

        /** Always reads two words. Shifting in two steps moves the second out whole when the key starts a word. */
        @Override
        public int get(int position) {
            long bit = (long) position * width;
            int word = (int) (bit >>> 6);
            return (int) (words[word] >>> bit | words[word + 1] << 1 << ~bit) & mask;
        }

        @Override
        public int search(int from, int to, int key) {
            int low = from;
            int step = 1;
            while (step <= to - low && get(low + step - 1) < key) {
                low += step;
                step <<= 1;
            }
            for (int length = Math.min(step - 1, to - low); length > 0; length >>>= 1) {
                int half = (length + 1) >>> 1;
                low += half & (get(low + half - 1) - key) >> 31;
            }
            return low;
        }

        @Override
        public long bytes() {
            return Footprint.object(12) + Footprint.array(words.length, Long.BYTES);
        }
    }

    /** A wavelet matrix. A search is one descent, however many the siblings are, and so is reading a key. */
    final class Wavelet implements Keys {
        private final WaveletMatrix matrix;

        Wavelet(int[] keys) {
            matrix = WaveletMatrix.build(keys, keys.length, new int[keys.length], TreeShape.DEFAULT, () -> {});
        }

        @Override
        public int get(int position) {
            return matrix.get(position);
        }

        @Override
        public int search(int from, int to, int key) {
            return matrix.sortedRange(key, from, to).from();
        }

        @Override
        public long bytes() {
            return Footprint.object(4) + matrix.bytes();
        }
    }
}
