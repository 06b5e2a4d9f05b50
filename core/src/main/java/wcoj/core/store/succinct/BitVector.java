package wcoj.core.store.succinct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import wcoj.core.memory.Footprint;

/**
 * Bits with access, rank, select, insert and delete in O(log n), as a B-tree of leaves (Linker, 2023, section 4.1.1).
 * Takes 1.15 n bits when built in bulk, and at worst 1.4 n after changes. A {@link #copy} shares every node, and either
 * side copies a node the first time that it changes it. Bits are the {@code int}s 0 and 1.
 */
final class BitVector {
    private static final AtomicLong STAMPS = new AtomicLong();

    private final TreeShape shape;
    private long stamp = STAMPS.incrementAndGet();
    private Subtree root;

    private BitVector(Subtree root, TreeShape shape) {
        this.root = root;
        this.shape = shape;
    }

    /** Leaves an eighth of each node free, so that the first inserts do not split them all. */
    BitVector(long[] words, int size, TreeShape shape) {
        this.shape = shape;
        int leafBits = shape.leafBits() * 7 / 8;
        Subtree[] nodes = new Subtree[parts(size, leafBits)];
        Arrays.setAll(nodes, i -> {
            int from = i * leafBits;
            return new Leaf(words, from, from + Math.min(leafBits, size - from), stamp);
        });
        root = stack(nodes);
    }

    private Subtree stack(Subtree[] nodes) {
        if (nodes.length == 1) {
            return nodes[0];
        }
        Subtree[] parents = new Subtree[parts(nodes.length, shape.fanout() * 7 / 8)];
        for (int i = 0; i < parents.length; i++) {
            int from = (int) ((long) i * nodes.length / parents.length);
            int to = (int) ((i + 1L) * nodes.length / parents.length);
            parents[i] = new Branch(Arrays.copyOfRange(nodes, from, to), stamp);
        }
        return stack(parents);
    }

    private static int parts(int total, int each) {
        return (total - 1) / each + 1;
    }

    BitVector copy() {
        stamp = STAMPS.incrementAndGet();
        return new BitVector(root, shape);
    }

    static BitVector[] copies(BitVector[] vectors) {
        return Arrays.stream(vectors).map(BitVector::copy).toArray(BitVector[]::new);
    }

    int size() {
        return root.size;
    }

    int zeros() {
        return root.size - root.ones;
    }

    int get(int position) {
        long ranks = ranks(Objects.checkIndex(position, size()), position + 1);
        return (int) ranks - (int) (ranks >>> 32);
    }

    /** The ones before a position in {@code [0, size]}. */
    int rank(int position) {
        if (position == root.size) {
            return root.ones;
        }
        return position == 0 ? 0 : (int) (ranks(position, position + 1) >>> 32);
    }

    /**
     * The ranks of both ends of a range that is not empty, {@code from}'s in the high half. A wavelet matrix's ranges
     * soon get short, and then one descent finds both.
     */
    long ranks(int from, int to) {
        Subtree node = root;
        int position = from;
        int rank = 0;
        while (node instanceof Branch branch) {
            int child = branch.childAt(position);
            position -= branch.starts[child];
            rank += branch.ranks[child];
            node = branch.children[child];
        }
        Leaf leaf = (Leaf) node;
        rank += leaf.rank(position);
        int length = to - from;
        boolean inOneWord = length <= Math.min(64 - (position & 63), leaf.size - position);
        return (long) rank << 32
                | (inOneWord ? rank + Long.bitCount(Words.read(leaf.words, position, length)) : rank(to));
    }

    /** The position of the occurrence of a bit that has {@code rank} others before it. */
    int select(int bit, int rank) {
        Objects.checkIndex(rank, bit == 1 ? root.ones : zeros());
        Subtree node = root;
        int position = 0;
        while (node instanceof Branch branch) {
            int child = branch.childWith(bit, rank);
            position += branch.starts[child];
            rank -= branch.before(bit, child);
            node = branch.children[child];
        }
        return position + ((Leaf) node).select(bit, rank);
    }

    /** Replaces ascending ranks by their {@link #select}s, in one pass over the bits between the first and last. */
    void selectAll(int bit, int[] ranks) {
        if (ranks.length == 0) {
            return;
        }
        int from = select(bit, ranks[0]);
        long[] words = words(from, select(bit, ranks[ranks.length - 1]) + 1);
        long flip = bit - 1L;
        int at = 0;
        long word = words[0] ^ flip;
        int lowestRank = ranks[0];
        for (int i = 0; i < ranks.length; i++) {
            int rank = ranks[i];
            while (rank - lowestRank >= Long.bitCount(word)) {
                lowestRank += Long.bitCount(word);
                word = words[++at] ^ flip;
            }
            for (; lowestRank < rank; lowestRank++) {
                word &= word - 1;
            }
            ranks[i] = from + at * 64 + Long.numberOfTrailingZeros(word);
        }
    }

    void insert(int position, int bit) {
        Objects.checkIndex(position, Math.addExact(size(), 1));
        root = root.ownedBy(stamp);
        root.insert(position, bit, shape);
        if (root.isOverfull(shape)) {
            root = new Branch(Branch.halves(root), stamp);
        }
    }

    /** Returns the deleted bit. */
    int delete(int position) {
        Objects.checkIndex(position, size());
        root = root.ownedBy(stamp);
        int bit = root.delete(position, shape);
        if (root instanceof Branch branch && branch.width() == 1) {
            root = branch.children[0];
        }
        return bit;
    }

    /** The bits in {@code [from, to)} as a plain string. */
    long[] words(int from, int to) {
        long[] words = Words.allocate(to - from);
        sweep().copy(from, to - from, words, 0);
        return words;
    }

    Sweep sweep() {
        return new Sweep(root);
    }

    long bytes() {
        return Footprint.object(16) + root.bytes();
    }

    static long bytes(BitVector[] vectors) {
        return Footprint.array(vectors.length, Footprint.REFERENCE)
                + Arrays.stream(vectors).mapToLong(BitVector::bytes).sum();
    }

    void write(DataOutput out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(Words.count(size()) * Long.BYTES);
        buffer.asLongBuffer().put(words(0, size()));
        out.write(buffer.array());
    }

    static BitVector read(DataInput in, int size, TreeShape shape) throws IOException {
        long[] words = Words.allocate(size);
        byte[] bytes = new byte[words.length * Long.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asLongBuffer().get(words);
        return new BitVector(words, size, shape);
    }

    /** Writes how many vectors there are, and then each. They are of one size, which the reader knows. */
    static void write(BitVector[] vectors, DataOutput out) throws IOException {
        out.writeByte(vectors.length);
        for (BitVector vector : vectors) {
            vector.write(out);
        }
    }

    static BitVector[] readAll(DataInput in, int size, TreeShape shape) throws IOException {
        BitVector[] vectors = new BitVector[in.readUnsignedByte()];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = read(in, size, shape);
        }
        return vectors;
    }
}
