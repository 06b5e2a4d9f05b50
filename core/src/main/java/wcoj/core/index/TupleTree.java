package wcoj.core.index;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import wcoj.core.memory.Footprint;

/**
 * A sorted set of tuples of four non-negative ints, each held as a high and a low {@link #pair}: a copy-on-write B-tree
 * that counts, so that any prefix is a range of ranks. Operations take O(log n), and a tuple about 26 bytes. A node goes
 * only when it is empty, since a merge soon replaces the whole tree.
 */
final class TupleTree {
    private static final int CAPACITY = 32;
    private static final long LEAF_BYTES = Footprint.object(24) + Footprint.array(2 * CAPACITY, Long.BYTES);
    private static final long BRANCH_BYTES = LEAF_BYTES + 2 * Footprint.array(CAPACITY, Integer.BYTES);
    private static final Node[] NO_CHILDREN = {};
    private static final int[] NO_SIZES = {};
    private static final AtomicLong STAMPS = new AtomicLong();

    interface Visitor {
        void visit(long high, long low);
    }

    /** Marks the nodes that no copy shares, and that may thus change in place. */
    private final long stamp = STAMPS.incrementAndGet();

    private Node root;
    private int size;
    private long bytes;

    TupleTree() {
        this(new Node(true, 0), 0, LEAF_BYTES);
    }

    private TupleTree(Node root, int size, long bytes) {
        this.root = root;
        this.size = size;
        this.bytes = bytes;
    }

    static long pair(int first, int second) {
        return (long) first << 32 | second;
    }

    static int first(long pair) {
        return (int) (pair >>> 32);
    }

    static int second(long pair) {
        return (int) pair;
    }

    /** A tree to change. This one must stay as it is from now on. */
    TupleTree fork() {
        return new TupleTree(root, size, bytes);
    }

    int size() {
        return size;
    }

    long bytes() {
        return Footprint.object(24) + bytes;
    }

    /** The number of smaller tuples. */
    int rank(long high, long low) {
        int rank = 0;
        Node node = root;
        while (!node.isLeaf()) {
            int child = node.childFor(high, low);
            for (int i = 0; i < child; i++) {
                rank += node.sizes[i];
            }
            node = node.children[child];
        }
        return rank + node.below(0, high, low);
    }

    boolean contains(long high, long low) {
        Node node = root;
        while (!node.isLeaf()) {
            node = node.children[node.childFor(high, low)];
        }
        int at = node.below(0, high, low);
        return at < node.count && node.keys[2 * at] == high && node.keys[2 * at + 1] == low;
    }

    long high(int rank) {
        return half(rank, 0);
    }

    long low(int rank) {
        return half(rank, 1);
    }

    private long half(int rank, int half) {
        Node node = root;
        while (!node.isLeaf()) {
            int child = 0;
            while (rank >= node.sizes[child]) {
                rank -= node.sizes[child++];
            }
            node = node.children[child];
        }
        return node.keys[2 * rank + half];
    }

    /** Visits the tuples with ranks in {@code [from, to)}, in order. */
    void forEach(int from, int to, Visitor visitor) {
        forEach(root, from, to, visitor);
    }

    private static void forEach(Node node, int from, int to, Visitor visitor) {
        if (node.isLeaf()) {
            for (int i = Math.max(from, 0); i < Math.min(to, node.count); i++) {
                visitor.visit(node.keys[2 * i], node.keys[2 * i + 1]);
            }
            return;
        }
        for (int i = 0, start = 0; i < node.count && start < to; start += node.sizes[i++]) {
            if (start + node.sizes[i] > from) {
                forEach(node.children[i], from - start, to - start, visitor);
            }
        }
    }

    /** Adds a tuple that is absent. Splits full nodes on the way down, so that a split never has to travel up. */
    void add(long high, long low) {
        root = owned(root);
        if (root.count == CAPACITY) {
            Node parent = create(false);
            parent.insertChild(0, root, size);
            root = parent;
        }
        Node node = root;
        while (!node.isLeaf()) {
            int child = node.childFor(high, low);
            node.children[child] = owned(node.children[child]);
            if (node.children[child].count == CAPACITY) {
                split(node, child, high, low);
                child = node.childFor(high, low);
            }
            node.sizes[child]++;
            node = node.children[child];
        }
        node.insertKey(node.below(0, high, low), high, low);
        size++;
    }

    /** Splits in halves, unless tuples arrive in order, as new ids do: those would leave every node half empty. */
    private void split(Node parent, int child, long high, long low) {
        Node left = parent.children[child];
        boolean appending = child == parent.count - 1 && left.below(1, high, low) == CAPACITY;
        int kept = appending ? CAPACITY - 1 : CAPACITY / 2;
        Node right = create(left.isLeaf());
        right.fill(left, kept, CAPACITY);
        left.truncate(kept);
        int moved = right.isLeaf() ? right.count : Arrays.stream(right.sizes).sum();
        parent.sizes[child] -= moved;
        parent.insertChild(child + 1, right, moved);
    }

    /** Removes a tuple that is present. */
    void remove(long high, long low) {
        root = owned(root);
        remove(root, high, low);
        size--;
        while (!root.isLeaf() && root.count == 1) {
            root = root.children[0];
            bytes -= BRANCH_BYTES;
        }
    }

    private void remove(Node node, long high, long low) {
        if (node.isLeaf()) {
            node.delete(node.below(0, high, low));
            return;
        }
        int at = node.childFor(high, low);
        Node child = owned(node.children[at]);
        node.children[at] = child;
        remove(child, high, low);
        if (--node.sizes[at] == 0) {
            node.delete(at);
            bytes -= child.isLeaf() ? LEAF_BYTES : BRANCH_BYTES;
        }
    }

    private Node create(boolean leaf) {
        bytes += leaf ? LEAF_BYTES : BRANCH_BYTES;
        return new Node(leaf, stamp);
    }

    private Node owned(Node node) {
        if (node.owner == stamp) {
            return node;
        }
        Node copy = new Node(node.isLeaf(), stamp);
        copy.fill(node, 0, node.count);
        return copy;
    }

    /** A leaf's keys are its tuples. A branch's keys are its children's lower bounds, of which the first is unused. */
    private static final class Node {
        final long owner;
        final long[] keys = new long[2 * CAPACITY];
        final Node[] children;
        final int[] sizes;
        int count;

        Node(boolean leaf, long owner) {
            this.owner = owner;
            children = leaf ? NO_CHILDREN : new Node[CAPACITY];
            sizes = leaf ? NO_SIZES : new int[CAPACITY];
        }

        boolean isLeaf() {
            return children == NO_CHILDREN;
        }

        /** The index of the first key, from a start, that is not below the tuple. */
        int below(int start, long high, long low) {
            int at = start;
            while (at < count && keys[2 * at] < high) {
                at++;
            }
            while (at < count && keys[2 * at] == high && keys[2 * at + 1] < low) {
                at++;
            }
            return at;
        }

        int childFor(long high, long low) {
            return below(1, high, low + 1) - 1;
        }

        void fill(Node source, int from, int to) {
            count = to - from;
            move(source, from, 0, count);
        }

        void insertKey(int at, long high, long low) {
            move(this, at, at + 1, count++ - at);
            keys[2 * at] = high;
            keys[2 * at + 1] = low;
        }

        void insertChild(int at, Node child, int size) {
            insertKey(at, child.keys[0], child.keys[1]);
            children[at] = child;
            sizes[at] = size;
        }

        void delete(int at) {
            move(this, at + 1, at, count - at - 1);
            truncate(count - 1);
        }

        void truncate(int kept) {
            if (!isLeaf()) {
                Arrays.fill(children, kept, count, null);
            }
            count = kept;
        }

        private void move(Node source, int from, int to, int length) {
            System.arraycopy(source.keys, 2 * from, keys, 2 * to, 2 * length);
            if (!isLeaf()) {
                System.arraycopy(source.children, from, children, to, length);
                System.arraycopy(source.sizes, from, sizes, to, length);
            }
        }
    }
}
